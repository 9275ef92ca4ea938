; expect: solved
; The default grammar reads and writes arrays.
(set-logic ALIA)
(synth-fun copy ((a (Array Int Int)) (from Int) (to Int)) (Array Int Int))
(declare-var a (Array Int Int))
(declare-var i Int)
(declare-var j Int)
(constraint (= (select (copy a i j) j) (select a i)))
(constraint (forall ((k Int)) (=> (distinct k j) (= (select (copy a i j) k) (select a k)))))
(check-synth)
