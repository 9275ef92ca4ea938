; expect: solved
; Neither constant is in the file.
(set-logic BV)
(synth-fun f ((v (_ BitVec 32))) (_ BitVec 32)
  ((V (_ BitVec 32)))
  ((V (_ BitVec 32) (v (Constant (_ BitVec 32)) (bvadd V V) (bvmul V V)))))
(constraint (= (f #x00000002) #x00123456))
(declare-var x (_ BitVec 32))
(constraint (= (bvsub (f (bvadd x #x00000003)) (f x)) #x00abcdef))
(check-synth)
