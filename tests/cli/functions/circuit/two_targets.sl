; expect: solved
; Two templates over the integers, selected together.
(set-logic LIA)
(synth-fun f ((x Int)) Int ((S Int) (K Int)) ((S Int ((+ x K) (- K x))) (K Int ((Constant Int)))))
(synth-fun g ((x Int)) Int ((S Int) (K Int)) ((S Int ((+ x K) (- K x))) (K Int ((Constant Int)))))
(declare-var x Int)
(constraint (= (f (g x)) (- 17 x)))
(constraint (= (g 3) 40))
(check-synth)
