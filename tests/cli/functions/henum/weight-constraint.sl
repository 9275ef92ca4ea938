; expect: solved
; The shortest term with the right values weighs too much.
(set-logic NIA)
(set-feature :weights true)
(declare-weight products)
(synth-fun f ((v Int)) Int ((I Int)) ((I Int (v 3 (+ I I) (! (* I I) :products 1)))))
(declare-var x Int)
(constraint (= (f x) (* 3 x)))
(constraint (= (_ products f) 0))
(check-synth)
