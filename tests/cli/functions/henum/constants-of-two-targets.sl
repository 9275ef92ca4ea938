; expect: solved
; Z3 chooses the constants of both at once.
(set-logic LIA)
(synth-fun a () Int ((I Int)) ((I Int ((Constant Int)))))
(synth-fun b () Int ((I Int)) ((I Int ((Constant Int)))))
(constraint (= (+ a b) 1000))
(constraint (= (- a b) 246))
(check-synth)
