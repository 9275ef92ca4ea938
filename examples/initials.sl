; A person's initials, from examples alone.
(set-logic SLIA)

(synth-fun initials ((first String) (last String)) String
  ((Text String) (Index Int))
  ((Text String (first last "." " " (str.++ Text Text) (str.at Text Index))) (Index Int (0 1))))

; Each constraint gives the output for one input.
(constraint (= (initials "Ada" "Lovelace") "A. L."))
(constraint (= (initials "Alan" "Turing") "A. T."))
(constraint (= (initials "Grace" "Hopper") "G. H."))

(check-synth)
