; expect: solved
; A position that only nested searches describe.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int))
  ((S String
     (s ";" (str.++ S S) (str.replace S S S) (str.at S I) (str.substr S I I) (str.from_int I)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))))

(constraint (= (f "a;bb;c;delta;e") "delta"))
(constraint (= (f "one;2;three;iv;five;six") "iv"))
(constraint (= (f ";;;x;") "x"))
(constraint (= (f "north;east;south;west;up") "west"))
(constraint (= (f "k;lmn;opqrs;tu;vwx;y;z") "tu"))
(constraint (= (f "12;345;6;78901;2") "78901"))

(check-synth)
