; expect: solved
; Coefficients and remainders on the output, and two targets with different signatures.
(set-logic LIA)
(synth-fun third ((a Int)) Int)
(synth-fun aligned ((a Int) (up Bool)) Int)
(declare-var x Int)
(declare-var up Bool)
(constraint (<= (* 3 (third x)) x (+ (* 3 (third x)) 2)))
(constraint (= (mod (aligned x up) 4) 0))
(constraint (ite up (<= x (aligned x up) (+ x 3)) (<= (- x 3) (aligned x up) x)))
(check-synth)
