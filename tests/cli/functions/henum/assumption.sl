; expect: solved
; No term of the grammar is large enough for a negative input.
(set-logic LIA)
(define-fun twice ((n Int)) Int (+ n n))
(synth-fun f ((v Int) (w Int)) Int ((I Int)) ((I Int ((Variable Int) (twice I)))))
(declare-var x Int)
(declare-var y Int)
(assume (< 0 x y))
(constraint (> (f x y) (+ x y y)))
(check-synth)
