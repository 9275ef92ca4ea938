; expect: solved
; Each function is determined by the one before it.
(set-logic LIA)
(synth-fun low ((a Int) (b Int)) Int ((I Int)) ((I Int (a b 1 (+ I I) (- I I)))))
(synth-fun mid ((a Int) (b Int)) Int ((I Int)) ((I Int (a b 1 (+ I I) (- I I)))))
(synth-fun top ((a Int) (b Int)) Int ((I Int)) ((I Int (a b 1 (+ I I) (- I I)))))
(declare-var x Int)
(declare-var y Int)
(constraint (= (top x y) (+ (mid x y) (low y x))))
(constraint (= (mid x y) (+ (low x y) (low x y) 1)))
(constraint (= (+ (low x y) y) x))
(check-synth)
