; expect: solved
; Rules with fixed operands, three operands, and a defined operator.
(set-logic SLIA)

(define-fun join ((a String) (b String)) String (str.++ a b))

(synth-fun f ((s String)) String
  ((S String) (P String) (I Int))
  ((S String (P (str.++ P ": " S) (join P S)))
   (P String ("<" ">" (str.substr s I I)))
   (I Int (0 1 (+ I I) (- I I) (str.len s) (str.indexof s "=" I)))))

(constraint (= (f "width=80") "<80>: width"))
(constraint (= (f "id=seven") "<seven>: id"))
(constraint (= (f "colour=red") "<red>: colour"))
(constraint (= (f "x=1") "<1>: x"))

(check-synth)
