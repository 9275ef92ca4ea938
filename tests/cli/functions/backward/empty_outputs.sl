; expect: solved
; An output can be empty, and characters need not be ASCII.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String) (I Int))
  ((S String
     (s "?" (str.++ S S) (str.replace S S S) (str.at S I) (str.substr S I I) (str.from_int I)))
   (I Int (0 1 (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I)))))

(constraint (= (f "caf\u{e9}?th\u{e9}") "th\u{e9}"))
(constraint (= (f "a/b?") ""))
(constraint (= (f "?q=1") "q=1"))
(constraint (= (f "") ""))
(constraint (= (f "index?page=22") "page=22"))

(check-synth)
