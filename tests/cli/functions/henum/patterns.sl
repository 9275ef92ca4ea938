; expect: solved
; The grammar builds regular expressions.
(set-logic SLIA)
(synth-fun f ((s String)) Bool
  ((B Bool) (R RegLan))
  ((B Bool ((str.in_re s R))) (R RegLan ((str.to_re "a") (str.to_re "b") (re.++ R R) (re.* R)))))
(constraint (f "b"))
(constraint (f "aab"))
(constraint (not (f "ba")))
(constraint (not (f "")))
(check-synth)
