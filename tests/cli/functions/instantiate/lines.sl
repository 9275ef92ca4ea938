; expect: solved
; Examples beside a rule. The grammar has no constant with which to list them.
(set-logic LIA)
(synth-fun f ((x Int) (y Int)) Int ((N Int) (B Bool)) ((N Int (x y (+ N N) (- N N) (ite B N N))) (B Bool ((<= N N)))))
(declare-var x Int) (declare-var y Int)
(constraint (= (f 3 10) 19))
(constraint (= (f 5 31) 46))
(constraint (= (f 11 12) 45))
(constraint (= (f 20 47) 107))
(constraint (= (f 8 29) 53))
(constraint (=> (> x y) (= (f x y) y)))
(check-synth)
