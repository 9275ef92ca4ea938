; A price list, stated as rules. With no grammar, the answer is any term of linear arithmetic.
; It is far too large to enumerate, so its cases are solved for, then joined by short tests.
(set-logic LIA)

(synth-fun fee ((weight Int) (total Int) (express Bool)) Int)

(declare-var weight Int)
(declare-var total Int)
(declare-var express Bool)

; Nothing is asked about other inputs, which lets the tests be shorter.
(assume (and (> weight 0) (>= total 0)))

(define-fun free ((weight Int) (total Int)) Bool (and (>= total 5000) (<= weight 20)))

(constraint (=> express (= (fee weight total express) (+ 900 (* 75 weight)))))
(constraint (=> (and (not express) (free weight total)) (= (fee weight total express) 0)))

; Otherwise a parcel costs 40 a kilogram, but at least 350.
(constraint
  (=> (and (not express) (not (free weight total)))
      (let ((price (fee weight total express)))
        (and (>= price 350) (>= price (* 40 weight)) (or (= price 350) (= price (* 40 weight)))))))

(check-synth)
