; expect: infeasible
; No term has the exclamation mark.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int))
  ((S String
     (s " " (str.++ S S) (str.replace S S S) (str.at S I) (str.substr S I I) (str.from_int I)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))))

(constraint (= (f "hey!") "hey!"))
(constraint (= (f "ho") "ho!"))

(check-synth)
