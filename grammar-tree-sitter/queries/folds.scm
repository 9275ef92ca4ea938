(source_file (_ "(") @fold)

[
  (application)
  (let)
  (bindings)
  (quantifier)
  (match)
  (nonterminal)
  (constructors)
] @fold

(comment)+ @fold
