; expect: solved
; Every answer is wrapped in a rule that passes one argument on if another is right.
(set-logic BV)
(define-fun write ((port (_ BitVec 16)) (address (_ BitVec 16)) (word (_ BitVec 16))) (_ BitVec 16) (ite (= address port) word #x0000))
(synth-fun f ((port (_ BitVec 16)) (word (_ BitVec 16)) (n (_ BitVec 16))) (_ BitVec 16) ((Start (_ BitVec 16)) (V (_ BitVec 16))) ((Start (_ BitVec 16) ((write port V V))) (V (_ BitVec 16) ((Variable (_ BitVec 16)) (Constant (_ BitVec 16)) (bvxor V V) (bvand V V) (bvshl V V)))))
(declare-var port (_ BitVec 16))
(declare-var word (_ BitVec 16))
(declare-var n (_ BitVec 16))
(constraint (= (f port word n) (bvxor word (bvshl #x0001 (bvurem n #x0010)))))
(check-synth)
