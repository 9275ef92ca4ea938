; expect: solved
; The answer must suit every function `key`.
(set-logic UFLIA)
(declare-fun key (Int) Int)
(synth-fun f ((a Int) (b Int)) Int ((I Int)) ((I Int (a b 0 1 (+ I I) (- I I)))))
(declare-var x Int)
(constraint (= (key (f x (key x))) (key (- (+ x x 1) (key x)))))
(check-synth)
