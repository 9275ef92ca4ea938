; expect: solved
; An inner quantifier reads the target's result.
(set-logic LIA)
(synth-fun f ((v Int)) Int ((I Int)) ((I Int (v 1 (+ I I)))))
(declare-var x Int)
(constraint (exists ((k Int)) (and (= (f x) (+ (* 2 k) 1)) (> k x))))
(check-synth)
