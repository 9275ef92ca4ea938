; expect: infeasible
; Each constraint alone can be met.
(set-logic LIA)
(synth-fun f ((v Int)) Int ((I Int)) ((I Int (v 0 1))))
(synth-fun g ((v Int)) Int ((I Int)) ((I Int (v 1 2))))
(declare-var x Int)
(constraint (= (+ (f x) (g x)) (+ x 2)))
(constraint (= (g 5) 5))
(check-synth)
