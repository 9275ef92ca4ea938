; expect: infeasible
; The terms are endless, but none multiplies the late input by three others.
(set-logic BV)
(synth-fun f ((a Bool) (b Bool) (c Bool) (d Bool) (e Bool)) Bool
  ((Two Bool) (One Bool) (Zero Bool))
  ((Two Bool ((xor Two Two) (not Two) (and One One) One))
   (One Bool ((xor One One) (not One) (and Zero Zero) Zero e))
   (Zero Bool ((xor Zero Zero) (not Zero) a b c d))))
(declare-var a Bool)
(declare-var b Bool)
(declare-var c Bool)
(declare-var d Bool)
(declare-var e Bool)
(constraint (= (f a b c d e) (or a b c e)))
(check-synth)
