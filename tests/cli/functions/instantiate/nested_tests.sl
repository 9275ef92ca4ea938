; expect: solved
; Connectives become nested conditionals, and products repeated sums.
(set-logic LIA)
(synth-fun f ((x Int) (y Int)) Int
  ((N Int) (B Bool))
  ((N Int (x y 0 1 (+ N N) (- N N) (ite B N N))) (B Bool ((< N N)))))
(declare-var x Int)
(declare-var y Int)
(constraint (= (f x y) (ite (or (= x 5) (and (>= y 3) (<= x y))) (- (* 40 x) 7) (* (- 2) y))))
(check-synth)
