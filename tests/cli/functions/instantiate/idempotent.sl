; expect: solved
; A nested call, whose answer needs a case split.
(set-logic LIA)
(synth-fun f ((a Int)) Int)
(declare-var x Int)
(constraint (= (f (f x)) (f x)))
(constraint (= (f x) (f (- x))))
(constraint (> (f (+ (f x) 1)) (f x)))
(check-synth)
