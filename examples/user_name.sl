; The part of an address before the @. Both names have three letters, so the shortest answer
; overfits. Synthesize in an editor, which offers the example that is missing.
(set-logic SLIA)

(synth-fun user ((address String)) String
  ((Text String) (Index Int))
  ((Text String (address "@" (str.substr Text Index Index)))
   (Index Int (0 3 (str.indexof Text Text Index)))))

(constraint (= (user "ada@example.org") "ada"))
(constraint (= (user "bob@mail.test") "bob"))

(check-synth)
