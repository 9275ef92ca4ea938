; expect: solved
; The default grammar has the operators on strings.
(set-logic SLIA)
(synth-fun f ((s String)) String)
(constraint (= (f "abc") "abca"))
(constraint (= (f "xy") "xyx"))
(constraint (= (f "q") "qq"))
(check-synth)
