; expect: solved
(set-logic ALL)
(synth-fun f ((x Int)) Bool ((S Bool) (R RegLan))
  ((S Bool ((str.in_re (str.from_int x) R))) (R RegLan ((str.to_re "1") (re.* R)))))
(constraint (f 11))
(constraint (not (f 2)))
(check-synth)
