; The smallest useful invariant problem:
;
;   assume n >= 0
;   i = 0
;   while i < n:
;     i = i + 1
;   assert i == n
;
; An invariant holds at the start, is kept by each step, and implies the assertion.
(set-logic LIA)

(synth-inv inv ((i Int) (n Int)))

(define-fun pre ((i Int) (n Int)) Bool
  (and (>= n 0) (= i 0)))

; One iteration. A name that ends in ! is the value after it.
(define-fun trans ((i Int) (n Int) (i! Int) (n! Int)) Bool
  (and (< i n) (= i! (+ i 1)) (= n! n)))

(define-fun post ((i Int) (n Int)) Bool
  (=> (>= i n) (= i n)))

(inv-constraint inv pre trans post)

(check-synth)
