; expect: solved
; A chain of five replacements.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int))
  ((S String
     (s "" "[" "]" ":" "=" " " "_"
      (str.++ S S)
      (str.replace S S S)
      (str.at S I)
      (str.substr S I I)
      (str.from_int I)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))))

(constraint (= (f "[max depth:12]") "max_depth=12"))
(constraint (= (f "a b c:[d]") "a_b_c=d"))
(constraint (= (f "[x]:y") "x=y"))
(constraint (= (f "plain") "plain"))
(constraint (= (f "top speed:[88] mph") "top_speed=88_mph"))

(check-synth)
