; A Boolean circuit under a deadline: the carry out of a two-bit adder. The
; carry in arrives late, so it may pass through two gates at most.
(set-logic BV)

(define-fun carry ((a Bool) (b Bool) (c Bool)) Bool (or (and a b) (and (xor a b) c)))

; Each non-terminal is one gate further from the output than the one before.
; Only the first three can reach `late`.
(synth-fun fast ((a0 Bool) (b0 Bool) (a1 Bool) (b1 Bool) (late Bool)) Bool
  ((Output Bool) (Near Bool) (Middle Bool) (Far Bool) (Input Bool))
  ((Output Bool ((and Near Near) (or Near Near)))
   (Near Bool ((and Middle Middle) (or Middle Middle) Middle))
   (Middle Bool ((and Far Far) (or Far Far) Far late))
   (Far Bool ((and Input Input) (or Input Input) Input))
   (Input Bool (a0 b0 a1 b1))))

(declare-var a0 Bool)
(declare-var b0 Bool)
(declare-var a1 Bool)
(declare-var b1 Bool)
(declare-var late Bool)

; In the ripple-carry circuit, `late` passes through four gates.
(constraint (= (fast a0 b0 a1 b1 late) (carry a1 b1 (carry a0 b0 late))))

(check-synth)
