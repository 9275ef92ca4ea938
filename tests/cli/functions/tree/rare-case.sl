; expect: solved
; No grammar, and one input that random values do not meet.
(set-logic LIA)
(synth-fun f ((x Int) (y Int)) Int)
(declare-var x Int)
(declare-var y Int)
(constraint (=> (= x 7001) (= (f x y) y)))
(constraint (=> (distinct x 7001) (= (f x y) (+ x y))))
(check-synth)
