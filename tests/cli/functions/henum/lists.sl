; expect: solved
; The default grammar has testers, selectors and constructors.
(set-logic DTLIA)
(declare-datatype Stack ((empty) (onto (top Int) (rest Stack))))
(synth-fun peek ((s Stack) (otherwise Int)) Int)
(synth-fun twice ((n Int)) Stack)
(declare-var s Stack)
(declare-var n Int)
(declare-var d Int)
(constraint (= (peek empty d) d))
(constraint (= (peek (onto n s) d) n))
(constraint (= (twice n) (onto n (onto n empty))))
(check-synth)
