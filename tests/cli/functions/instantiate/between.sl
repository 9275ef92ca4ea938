; expect: solved
; Strict bounds on a real leave no root to take.
(set-logic LRA)
(synth-fun between ((a Real) (b Real)) Real)
(declare-var x Real)
(declare-var y Real)
(assume (distinct x y))
(constraint (or (< x (between x y) y) (< y (between x y) x)))
(check-synth)
