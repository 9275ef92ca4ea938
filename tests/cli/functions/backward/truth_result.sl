; expect: solved
; Several tests, joined.
(set-logic SLIA)

(synth-fun f ((s String)) Bool
  ((B Bool) (S String) (I Int))
  ((B Bool ((or B B) (and B B) (not B) (str.suffixof S S) (str.prefixof S S) (< I I)))
   (S String (s ".rs" ".md" ".sl" "."))
   (I Int (0 1 8 (+ I I) (str.len S)))))

(constraint (= (f "main.rs") true))
(constraint (= (f "a.md") true))
(constraint (= (f "max.sl") true))
(constraint (= (f ".hidden.rs") false))
(constraint (= (f ".x.md") false))
(constraint (= (f ".y.sl") false))
(constraint (= (f "main.c") false))
(constraint (= (f "a.py") false))
(constraint (= (f "architecture.md") true))
(constraint (= (f "something.txt") false))
(constraint (= (f "rs") false))
(constraint (= (f "b.sl") true))
(constraint (= (f "library.rs") true))

(check-synth)
