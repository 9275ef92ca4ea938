; Where two patterns match one node, the later wins.

(symbol) @variable
(comment) @comment
[(numeral) (hexadecimal) (binary)] @number
(decimal) @number.float
(string) @string
(enum_literal) @constant
(keyword) @attribute
["(" ")"] @punctuation.bracket

((symbol) @boolean
  (#any-of? @boolean "true" "false"))

; Commands and binders

[
  "set-logic" "set-option" "set-options" "set-info" "set-feature"
  "declare-var" "declare-primed-var" "declare-fun" "declare-weight"
  "assume" "constraint" "inv-constraint" "chc-constraint" "check-synth" "optimize-synth"
  "declare-oracle-fun" "oracle-assume" "oracle-constraint" "oracle-constraint-io"
  "oracle-constraint-cex" "oracle-constraint-membership" "oracle-constraint-poswitness"
  "oracle-constraint-negwitness" "declare-correctness-oracle" "declare-correctness-cex-oracle"
  "let" "forall" "exists" "match" "as" "par" "_" "!"
  "Constant" "Variable" "InputVariable" "LocalVariable"
] @keyword

["define-fun" "synth-fun" "synth-inv"] @keyword.function
["declare-sort" "define-sort" "declare-datatype" "declare-datatypes" "Enum"] @keyword.type

(set_logic logic: (symbol) @constant.builtin)

; Functions

(define_fun name: (symbol) @function)
(declare_fun name: (symbol) @function)
(declare_oracle_fun name: (symbol) @function)
(synth_fun name: (symbol) @function)
(synth_inv name: (symbol) @function)
(inv_constraint (symbol) @function)
(oracle_interface target: (symbol) @function)
(sorted_variable name: (symbol) @variable.parameter)
(nonterminal name: (symbol) @label)

(application function: (symbol) @function.call)
(indexed name: (symbol) @function.builtin)

(application
  function: (symbol) @operator
  (#any-of? @operator
    "and" "or" "not" "xor" "=>" "ite" "=" "distinct" "<" "<=" ">" ">="
    "+" "-" "*" "/" "div" "mod" "abs"))

; Sorts

(_ sort: (symbol) @type)
(sorts (symbol) @type)
(parametric_sort (symbol) @type)
(declare_sort name: (symbol) @type)
(define_sort (symbol) @type)
(declare_datatype name: (symbol) @type)
(sort_declaration name: (symbol) @type)
(datatype_constructor name: (symbol) @constructor)

((symbol) @type.builtin
  (#any-of? @type.builtin "Bool" "Int" "Real" "String" "RegLan" "BitVec" "Array"))
