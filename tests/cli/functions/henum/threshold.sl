; expect: solved
; Counterexamples alone would move the constant by one at a time.
(set-logic LIA)
(synth-fun fits ((v Int)) Bool ((B Bool) (C Int)) ((B Bool ((<= v C))) (C Int ((Constant Int)))))
(declare-var x Int)
(constraint (= (fits x) (< (* 7 x) 1000000)))
(check-synth)
