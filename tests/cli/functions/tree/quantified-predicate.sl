; expect: solved
; A predicate on a small domain, under a quantifier, in a grammar without `or`.
(set-logic BV)
(synth-fun reaches ((s (_ BitVec 4)) (t (_ BitVec 4))) Bool ((B Bool) (V (_ BitVec 4))) ((B Bool ((not B) (and B B) (= V V))) (V (_ BitVec 4) (s t #x1 (bvadd V V)))))
(declare-var s (_ BitVec 4))
(declare-var t (_ BitVec 4))
(constraint (= (reaches s t) (exists ((k (_ BitVec 4))) (and (bvult k #x3) (= (bvshl s k) t)))))
(check-synth)
