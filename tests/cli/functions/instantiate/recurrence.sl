; expect: solved
; Calls that interact, with coefficients too large to enumerate.
(set-logic LIA)
(synth-fun f ((a Int) (b Int)) Int)
(declare-var x Int)
(declare-var y Int)
(constraint (= (f 0 0) 123))
(constraint (= (f (+ x 1) y) (+ (f x y) 17)))
(constraint (= (f x (+ y 1)) (- (f x y) 40)))
(check-synth)
