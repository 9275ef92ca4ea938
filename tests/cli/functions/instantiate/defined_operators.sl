; expect: solved
; Every operator of the grammar is a defined function.
(set-logic LIA)
(define-fun plus ((a Int) (b Int)) Int (+ a b))
(define-fun if-less ((a Int) (b Int) (then Int) (else Int)) Int (ite (< a b) then else))
(define-fun ten () Int 10)
(synth-fun f ((x Int) (y Int)) Int ((N Int)) ((N Int (x y ten (plus N N) (if-less N N N N)))))
(declare-var x Int)
(declare-var y Int)
(constraint (=> (>= x (+ y 10)) (= (f x y) (* 3 x))))
(constraint (=> (< x (+ y 10)) (= (f x y) y)))
(check-synth)
