; One loop fills a tank two units at a time, and a second drains it one at a time.
; Each loop has its own invariant, and Horn clauses link them.
(set-logic CHC_LIA)

(synth-fun filling ((rounds Int) (level Int)) Bool)
(synth-fun draining ((rounds Int) (level Int) (drained Int)) Bool)

(chc-constraint ((rounds Int)) (= rounds 0) (filling rounds 0))
(chc-constraint ((rounds Int) (level Int))
  (filling rounds level)
  (filling (+ rounds 1) (+ level 2)))
(chc-constraint ((rounds Int) (level Int)) (filling rounds level) (draining rounds level 0))
(chc-constraint ((rounds Int) (level Int) (drained Int))
  (and (draining rounds level drained) (> level 0))
  (draining rounds (- level 1) (+ drained 1)))

; When the tank is empty, all that went in has come out.
(chc-constraint ((rounds Int) (level Int) (drained Int))
  (and (draining rounds level drained) (= level 0))
  (= drained (* 2 rounds)))

(check-synth)
