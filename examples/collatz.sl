; One step of the Collatz sequence on bytes, from examples: halve an even number, and take an odd
; one to three times itself plus one.
(set-logic BV)

; A grammar may bring its own conditional.
(define-fun if-zero ((test (_ BitVec 8)) (then (_ BitVec 8)) (else (_ BitVec 8))) (_ BitVec 8)
  (ite (= test #x00) then else))

(synth-fun step ((n (_ BitVec 8))) (_ BitVec 8)
  ((Byte (_ BitVec 8)))
  ((Byte (_ BitVec 8)
     (n #x01 (bvand Byte Byte) (bvadd Byte Byte) (bvlshr Byte Byte) (if-zero Byte Byte Byte)))))

(constraint (= (step #x06) #x03))
(constraint (= (step #x03) #x0a))
(constraint (= (step #x0a) #x05))
(constraint (= (step #x05) #x10))
(constraint (= (step #x10) #x08))
(constraint (= (step #x1b) #x52))
(constraint (= (step #x52) #x29))
(constraint (= (step #x29) #x7c))
(constraint (= (step #x7c) #x3e))
(constraint (= (step #x47) #xd6))

(check-synth)
