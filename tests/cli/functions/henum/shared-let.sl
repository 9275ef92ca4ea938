; expect: solved
; A `let` of version 1 chooses its value once.
(set-logic LIA)
(synth-fun f ((v Int)) Int ((Start Int (v (let ((z Int Start)) (+ (+ z z) 1))))))
(declare-var x Int)
(constraint (= (f x) (+ (* 4 x) 3)))
(check-synth)
