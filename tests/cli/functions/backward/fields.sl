; expect: solved
; Three fields of varying width, in another order.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int))
  ((S String
     (s "/" "-" (str.++ S S) (str.replace S S S) (str.at S I) (str.substr S I I) (str.from_int I)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))))

(constraint (= (f "7/21/1969") "1969-7-21"))
(constraint (= (f "11/9/89") "89-11-9"))
(constraint (= (f "10/3/1990") "1990-10-3"))
(constraint (= (f "4/12/61") "61-4-12"))
(constraint (= (f "12/25/800") "800-12-25"))

(check-synth)
