; expect: infeasible
; Each product of the function is within reach, but no two gates give them all.
(set-logic BV)
(synth-fun f ((a Bool) (b Bool) (c Bool)) Bool
  ((Top Bool) (Inner Bool) (Leaf Bool))
  ((Top Bool ((xor Inner Leaf) (and Inner Leaf) (or Inner Leaf)))
   (Inner Bool ((xor Leaf Leaf) (and Leaf Leaf) (or Leaf Leaf)))
   (Leaf Bool (a b c))))
(declare-var a Bool)
(declare-var b Bool)
(declare-var c Bool)
(constraint (= (f a b c) (or (and a b) (and b c) (and a c))))
(check-synth)
