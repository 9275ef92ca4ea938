; expect: solved
; The least of seven, in a grammar with one comparison and no connective.
(set-logic LIA)
(synth-fun least ((a Int) (b Int) (c Int) (d Int) (e Int) (f Int) (g Int)) Int
  ((N Int) (B Bool))
  ((N Int ((Variable Int) (ite B N N))) (B Bool ((> N N)))))
(declare-var a Int)
(declare-var b Int)
(declare-var c Int)
(declare-var d Int)
(declare-var e Int)
(declare-var f Int)
(declare-var g Int)
(constraint
  (let ((m (least a b c d e f g)))
    (and (<= m a)
         (<= m b)
         (<= m c)
         (<= m d)
         (<= m e)
         (<= m f)
         (<= m g)
         (or (= m a) (= m b) (= m c) (= m d) (= m e) (= m f) (= m g)))))
(check-synth)
