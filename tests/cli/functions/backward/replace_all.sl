; expect: solved
; Every occurrence, whatever their number.
(set-logic SLIA)

(synth-fun f ((s String)) String
  ((S String))
  ((S String (s "" "a" "o" "-" " " "4" "0" (str.replace_all S S S)))))

(constraint (= (f "a banana-boat") "4b4n4n4 b04t"))
(constraint (= (f "too far-to go") "t00f4r t0g0"))
(constraint (= (f "x") "x"))

(check-synth)
