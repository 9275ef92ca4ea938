; expect: infeasible
; No integer lies strictly between neighbours.
(set-logic LIA)
(synth-fun between ((a Int) (b Int)) Int)
(declare-var x Int)
(declare-var y Int)
(assume (< x y))
(constraint (< x (between x y)))
(constraint (< (between x y) y))
(check-synth)
