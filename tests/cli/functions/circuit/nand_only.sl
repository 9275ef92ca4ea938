; expect: solved
; A defined function is the only gate, and there is no constant.
(set-logic BV)
(define-fun g ((x Bool) (y Bool)) Bool (not (and x y)))
(synth-fun f ((a Bool) (b Bool) (c Bool) (d Bool)) Bool
  ((S Bool))
  ((S Bool ((g S S) a b c d))))
(declare-var a Bool)
(declare-var b Bool)
(declare-var c Bool)
(declare-var d Bool)
(constraint (= (f a b c d) (xor a b (or c d))))
(check-synth)
