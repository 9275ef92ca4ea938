; expect: infeasible
; Only two different choices for `z` would give x + y.
(set-logic LIA)
(synth-fun f ((a Int) (b Int)) Int ((Start Int ((let ((z Int Leaf)) (+ z z)))) (Leaf Int (a b))))
(declare-var x Int)
(declare-var y Int)
(constraint (= (f x y) (+ x y)))
(check-synth)
