; Two functions at once, with constants to find: a sensor's scale, and the test
; for a reading that is too high.
(set-logic LIA)

; `(Constant Int)` is any integer. None of those in the answer is in this file.
(synth-fun millivolts ((reading Int)) Int
  ((Line Int) (Number Int))
  ((Line Int ((+ (* Number reading) Number))) (Number Int ((Constant Int)))))

(synth-fun too-high ((reading Int)) Bool
  ((Test Bool) (Number Int))
  ((Test Bool ((> reading Number))) (Number Int ((Constant Int)))))

; Two measurements fix the scale.
(constraint (= (millivolts 10) 420))
(constraint (= (millivolts 50) 1900))

; The test must agree with the scale on every reading.
(declare-var r Int)
(constraint (= (too-high r) (> (millivolts r) 5000)))

(check-synth)
