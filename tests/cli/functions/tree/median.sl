; expect: solved
; Integers, with the comparison inside the conditional rule and the start symbol apart.
(set-logic LIA)
(synth-fun median ((a Int) (b Int) (c Int)) Int ((Start Int) (I Int)) ((Start Int (0 I)) (I Int (a b c (ite (<= I I) I I)))))
(declare-var a Int)
(declare-var b Int)
(declare-var c Int)
(define-fun two ((p Bool) (q Bool) (r Bool)) Bool (or (and p q) (and p r) (and q r)))
(constraint (let ((m (median a b c))) (and (two (<= a m) (<= b m) (<= c m)) (two (>= a m) (>= b m) (>= c m)))))
(check-synth)
