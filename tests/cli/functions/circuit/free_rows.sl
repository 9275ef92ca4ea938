; expect: solved
; A monotone grammar can give this function only where the assumption holds.
(set-logic BV)
(synth-fun f ((a Bool) (b Bool) (c Bool) (d Bool)) Bool
  ((S Bool))
  ((S Bool ((and S S) (or S S) a b c d))))
(declare-var a Bool)
(declare-var b Bool)
(declare-var c Bool)
(declare-var d Bool)
(assume (not (and a b)))
(constraint (=> (and (xor a b) (or c d)) (f a b c d)))
(constraint (=> (f a b c d) (and (xor a b) (or c d))))
(check-synth)
