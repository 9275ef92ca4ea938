; expect: solved
; A number is read, changed and printed.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int))
  ((S String
     (s "#" "no. "
      (str.++ S S)
      (str.replace S S S)
      (str.at S I)
      (str.substr S I I)
      (str.from_int I)))
   (I Int (0 1 2 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))))

(constraint (= (f "bug#41") "no. 42"))
(constraint (= (f "ticket#999") "no. 1000"))
(constraint (= (f "pr#7") "no. 8"))
(constraint (= (f "order#1203") "no. 1204"))

(check-synth)
