; expect: solved
; No conditional, and an answer far larger than enumeration reaches.
(set-logic BV)
(synth-fun f ((x (_ BitVec 32)) (y (_ BitVec 32))) (_ BitVec 32) ((S (_ BitVec 32))) ((S (_ BitVec 32) (x y #x00000003 (bvnot S) (bvand S S) (bvor S S) (bvxor S S) (bvadd S S) (bvshl S S) (bvlshr S S)))))
(declare-var x (_ BitVec 32))
(declare-var y (_ BitVec 32))
(constraint (= (f x y) (bvxor (bvadd (bvshl x #x00000003) (bvand x y)) (bvor (bvlshr y #x00000003) (bvadd x y)))))
(check-synth)
