; expect: solved
; The sort has no values to compute with.
(set-logic UF)
(declare-sort Item 0)
(synth-fun other ((a Item) (b Item) (c Item)) Item)
(declare-var x Item)
(declare-var y Item)
(constraint (= (other x y x) y))
(constraint (= (other x y y) x))
(check-synth)
