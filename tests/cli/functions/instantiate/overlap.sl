; expect: solved
; A Boolean target, in a grammar without disjunction.
(set-logic LIA)
(synth-fun overlap ((a Int) (b Int) (c Int) (d Int)) Bool
  ((B Bool) (N Int))
  ((B Bool ((and B B) (not B) (< N N))) (N Int (a b c d))))
(declare-var a Int)
(declare-var b Int)
(declare-var c Int)
(declare-var d Int)
(assume (and (<= a b) (<= c d)))
(constraint (= (overlap a b c d) (or (<= a c b) (<= c a d))))
(check-synth)
