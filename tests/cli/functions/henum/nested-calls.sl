; expect: solved
; The argument of one call is the result of another.
(set-logic LIA)
(synth-fun half-way ((v Int)) Int ((I Int)) ((I Int (v 1 (+ I I) (- I I)))))
(declare-var x Int)
(constraint (= (half-way (half-way x)) (+ (* 9 x) 8)))
(check-synth)
