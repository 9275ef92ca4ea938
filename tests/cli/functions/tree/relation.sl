; expect: solved
; Several outputs are right for most inputs, and some inputs are assumed away.
(set-logic BV)
(synth-fun between ((s (_ BitVec 4)) (t (_ BitVec 4))) (_ BitVec 4) ((V (_ BitVec 4))) ((V (_ BitVec 4) (s t #x1 (bvnot V) (bvadd V V) (bvand V V)))))
(declare-var s (_ BitVec 4))
(declare-var t (_ BitVec 4))
(assume (bvult s t))
(constraint (and (bvult s (between s t)) (bvule (between s t) t)))
(constraint (=> (bvult (bvadd s #x1) t) (distinct (between s t) t)))
(check-synth)
