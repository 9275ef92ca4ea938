; expect: solved
; Nothing but a case for each example explains these.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int) (B Bool))
  ((S String
     (s "r" "g" "b" "y" "stop" "go" "sky" "sun" " "
      (str.++ S S)
      (str.replace S S S)
      (str.at S I)
      (str.substr S I I)
      (str.from_int I)
      (ite B S S)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I) (ite B I I)))
   (B Bool ((= I I) (str.prefixof S S) (str.suffixof S S) (str.contains S S)))))

(constraint (= (f "red") "stop stop"))
(constraint (= (f "green") "go"))
(constraint (= (f "blue") "sky go"))
(constraint (= (f "yellow") "sun"))
(constraint (= (f "x") ""))

(check-synth)
