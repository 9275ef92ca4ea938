[
  (source_file)
  (define_fun)
  (synth_fun)
  (synth_inv)
  (chc_constraint)
  (oracle_formula)
  (quantifier)
  (let)
  (case)
] @local.scope

(sorted_variables (sorted_variable name: (symbol) @local.definition))
(binding name: (symbol) @local.definition)
(nonterminal name: (symbol) @local.definition)
(case pattern: (list . (symbol) (symbol) @local.definition))
(declare_var name: (symbol) @local.definition)
(declare_primed_var name: (symbol) @local.definition)
(declare_fun name: (symbol) @local.definition)
(datatype_constructor name: (symbol) @local.definition)

; A function's name is written inside its own scope, and belongs to the file's.
([
  (define_fun name: (symbol) @local.definition)
  (synth_fun name: (symbol) @local.definition)
  (synth_inv name: (symbol) @local.definition)
]
  (#set! definition.scope "parent"))

(symbol) @local.reference
