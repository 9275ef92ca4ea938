; expect: solved
; Each constraint calls the target on other arguments.
(set-logic LIA)
(synth-fun f ((a Int) (b Int)) Int)
(declare-var x Int)
(declare-var y Int)
(constraint (= (f x x) 700))
(constraint (=> (> y 0) (= (f (+ x y) x) (* 31 y))))
(constraint (=> (< x y) (= (f x y) (- 45))))
(check-synth)
