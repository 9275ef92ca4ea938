; expect: infeasible
; Whatever the constants, no rule moves a bit downwards.
(set-logic BV)
(synth-fun f ((x (_ BitVec 8))) (_ BitVec 8)
  ((Top (_ BitVec 8)) (Inner (_ BitVec 8)) (K (_ BitVec 8)))
  ((Top (_ BitVec 8) ((bvand Inner Inner) (bvxor Inner Inner)))
   (Inner (_ BitVec 8) (x K (bvadd x K) (bvor x K)))
   (K (_ BitVec 8) ((Constant (_ BitVec 8))))))
(declare-var x (_ BitVec 8))
(constraint (= (f x) (bvlshr x #x01)))
(check-synth)
