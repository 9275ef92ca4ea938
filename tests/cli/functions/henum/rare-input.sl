; expect: infeasible
; No guess gets as far as the one input that has no output.
(set-logic BV)
(synth-fun f ((v (_ BitVec 32))) (_ BitVec 32))
(declare-var x (_ BitVec 32))
(constraint (bvult (f x) (bvxor x #x5eed1234)))
(check-synth)
