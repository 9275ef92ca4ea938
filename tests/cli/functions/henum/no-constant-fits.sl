; expect: infeasible
; Three points that are not on a line.
(set-logic LIA)
(synth-fun f ((v Int)) Int ((I Int) (C Int)) ((I Int (C (+ (* C v) C))) (C Int ((Constant Int)))))
(constraint (= (f 1) 1))
(constraint (= (f 2) 4))
(constraint (= (f 3) 9))
(check-synth)
