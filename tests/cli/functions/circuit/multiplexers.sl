; expect: solved
; Each rule names the input that it tests.
(set-logic BV)
(synth-fun f ((a Bool) (b Bool) (c Bool)) Bool
  ((S Bool))
  ((S Bool ((ite a S S) (ite b S S) (ite c S S) true false))))
(declare-var a Bool)
(declare-var b Bool)
(declare-var c Bool)
(constraint (= (f a b c) (or (and a b) (and b c) (and a c))))
(check-synth)
