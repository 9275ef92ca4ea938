; expect: solved
; One target undoes another.
(set-logic BV)
(synth-fun hide ((v (_ BitVec 16)) (key (_ BitVec 16))) (_ BitVec 16))
(synth-fun show ((v (_ BitVec 16)) (key (_ BitVec 16))) (_ BitVec 16))
(declare-var x (_ BitVec 16))
(declare-var k (_ BitVec 16))
(constraint (= (show (hide x k) k) x))
(constraint (=> (distinct k #x0000) (distinct (hide x k) x)))
(check-synth)
