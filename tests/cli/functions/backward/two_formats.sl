; expect: solved
; Each format needs a term of its own, and few examples have the second.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int) (B Bool))
  ((S String
     (s "@" ", " " "
      (str.++ S S)
      (str.replace S S S)
      (str.at S I)
      (str.substr S I I)
      (str.from_int I)
      (ite B S S)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I) (ite B I I)))
   (B Bool ((= I I) (str.prefixof S S) (str.suffixof S S) (str.contains S S)))))

(constraint (= (f "Lovelace, Ada") "Ada Lovelace"))
(constraint (= (f "Turing, Alan") "Alan Turing"))
(constraint (= (f "Hopper, Grace") "Grace Hopper"))
(constraint (= (f "Godel, Kurt") "Kurt Godel"))
(constraint (= (f "Emmy@Noether") "Emmy"))
(constraint (= (f "Church, Alonzo") "Alonzo Church"))
(constraint (= (f "Peter, Rozsa") "Rozsa Peter"))
(constraint (= (f "Post, Emil") "Emil Post"))
(constraint (= (f "Curry, Haskell") "Haskell Curry"))
(constraint (= (f "Robinson, Julia") "Julia Robinson"))
(constraint (= (f "Scott, Dana") "Dana Scott"))
(constraint (= (f "Tony@Hoare") "Tony"))
(constraint (= (f "Barbara@Liskov") "Barbara"))
(constraint (= (f "Milner, Robin") "Robin Milner"))

(check-synth)
