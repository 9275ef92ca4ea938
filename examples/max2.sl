; The larger of two integers, from a specification and a grammar.
(set-logic LIA)

; The grammar lists its non-terminals, then the rules of each. The answer must
; be derived from the first.
(synth-fun max2 ((a Int) (b Int)) Int
  ((Number Int) (Test Bool))
  ((Number Int (a b 0 1 (+ Number Number) (- Number Number) (ite Test Number Number)))
   (Test Bool ((<= Number Number) (= Number Number) (and Test Test) (not Test)))))

; The constraints must hold for all values of these.
(declare-var x Int)
(declare-var y Int)

; The result is no less than either argument, and is one of them.
(constraint (>= (max2 x y) x))
(constraint (>= (max2 x y) y))
(constraint (or (= (max2 x y) x) (= (max2 x y) y)))

(check-synth)
