; expect: infeasible
; The constraints meet only once their arguments are renamed.
(set-logic LIA)
(synth-fun f ((a Int)) Int)
(declare-var x Int)
(constraint (= (f (* 2 x)) x))
(constraint (=> (> x 1000) (< (f (+ x 1)) 600)))
(check-synth)
