; expect: solved
; The number between two marks.
(set-logic SLIA)

(synth-fun f ((s String)) Int
  ((I Int) (S String))
  ((I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))
   (S String
     (s "(" " kg"
      (str.++ S S)
      (str.replace S S S)
      (str.at S I)
      (str.substr S I I)
      (str.from_int I)))))

(constraint (= (f "flour (25 kg)") 25))
(constraint (= (f "red lentils (5 kg) dry") 5))
(constraint (= (f "rice (1000 kg)!") 1000))
(constraint (= (f "salt (12 kg) or so") 12))

(check-synth)
