; expect: solved
; The constant is a fraction.
(set-logic LRA)
(synth-fun f ((v Real)) Real
  ((R Real) (C Real))
  ((R Real (v (* C R) (+ R C))) (C Real ((Constant Real)))))
(declare-var x Real)
(constraint (= (* 3.0 (f x)) (+ x 2.0)))
(check-synth)
