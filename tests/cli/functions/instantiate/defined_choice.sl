; expect: solved
; The only conditional returns what it tests.
(set-logic LIA)
(define-fun unless-positive ((a Int) (b Int)) Int (ite (> a 0) a b))
(synth-fun clamp ((x Int) (low Int) (high Int)) Int
  ((N Int))
  ((N Int (x low high 0 1 (- N N) (unless-positive N N)))))
(declare-var x Int)
(declare-var low Int)
(declare-var high Int)
(assume (<= low high))
(constraint (= (clamp x low high) (ite (< x low) low (ite (> x high) high x))))
(check-synth)
