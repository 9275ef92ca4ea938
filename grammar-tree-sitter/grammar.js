/**
 * @file SyGuS-IF, versions 1 and 2.1, mixed freely.
 * @license MIT
 *
 * The grammar accepts every text. A form may stop early, hold the wrong kind of thing in a slot or
 * run on past its last slot, and still gets its own node; judging that is left to a checker, which
 * can say what was expected. So tree-sitter's error recovery never runs. That recovery is slow on
 * long commands, and its result depends on the edits that led to the text.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

/**
 * A parenthesised list. The scanner supplies `unclosed` before a command and at the end of the file.
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral[]} items
 */
const parens = ($, ...items) => seq('(', ...items, choice(')', $.unclosed));

/**
 * Any prefix of `slots`, or all of them and then any number of `rest`.
 * @param {Rule[]} slots
 * @param {Rule} rest
 * @returns {Rule}
 */
const prefix = (slots, rest) =>
  slots.reduceRight((tail, slot) => optional(seq(slot, tail)), /** @type {Rule} */ (repeat(rest)));

/**
 * A list with a fixed meaning for each position, after an optional leading word.
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral | null} word
 * @param {Record<string, Rule>} slots The fields, in order.
 * @param {Rule} rest What may follow them.
 */
const form = ($, word, slots, rest = $._datum) => {
  const fields = Object.entries(slots).map(([name, slot]) => field(name, slot));
  return parens($, ...(word ? [word] : []), prefix(fields, rest));
};

/** @param {GrammarSymbols<string>} $ */
const atoms = $ => [
  $.numeral, $.decimal, $.hexadecimal, $.binary, $.string, $.enum_literal, $.keyword, $.symbol,
  $.invalid,
];

/** @param {GrammarSymbols<string>} $ */
const terms = $ => choice(
  ...atoms($), $.application, $.indexed, $.qualified, $.let, $.quantifier, $.match, $.annotated,
  $.any_constant, $.any_variable,
);

const SYMBOL = /[a-zA-Z_~!@$%^&*+=<>.?/-][a-zA-Z0-9_~!@$%^&*+=<>.?/-]*/;

export default grammar({
  name: 'sygus',

  extras: $ => [/[ \t\r\n\f]/, $.comment],

  externals: $ => [$.unclosed, $.invalid],

  rules: {
    source_file: $ => repeat(choice(
      $._command,
      alias($.list, $.unknown_command),
      $._atom,
      alias(')', $.unopened),
    )),

    // Commands. `src/scanner.c` lists their names too.

    _command: $ => choice(
      $.set_logic, $.set_option, $.set_options, $.set_info, $.set_feature,
      $.declare_var, $.declare_primed_var, $.declare_fun, $.declare_weight,
      $.declare_sort, $.define_sort, $.declare_datatype, $.declare_datatypes,
      $.define_fun, $.synth_fun, $.synth_inv,
      $.assume, $.constraint, $.inv_constraint, $.chc_constraint,
      $.check_synth, $.optimize_synth,
      $.declare_oracle_fun, $.oracle_formula, $.oracle_interface,
    ),

    set_logic: $ => form($, 'set-logic', { logic: $._datum }),
    set_option: $ => form($, 'set-option', { name: $._datum }),
    set_options: $ => form($, 'set-options', { options: $._datum }),
    set_info: $ => form($, 'set-info', { name: $._datum }),
    set_feature: $ => form($, 'set-feature', { name: $._datum, value: $._datum }),

    declare_var: $ => form($, 'declare-var', { name: $._datum, sort: $._sort }),
    declare_primed_var: $ => form($, 'declare-primed-var', { name: $._datum, sort: $._sort }),
    declare_fun: $ =>
      form($, 'declare-fun', { name: $._datum, parameters: $._sorts, sort: $._sort }),
    declare_weight: $ => form($, 'declare-weight', { name: $._datum }),

    declare_sort: $ => form($, 'declare-sort', { name: $._datum, arity: $._datum }),
    // With two lists after the name, the first holds the sort's parameters.
    define_sort: $ => form($, 'define-sort', { name: $._datum }, $._sort),
    declare_datatype: $ => form($, 'declare-datatype', { name: $._datum, body: $._datatype }),
    declare_datatypes: $ => form($, 'declare-datatypes', {
      names: choice($.sort_declarations, $._atom),
      bodies: choice($.datatypes, $._atom),
    }),

    define_fun: $ => form($, 'define-fun', {
      name: $._datum, parameters: $._variables, sort: $._sort, body: $._term,
    }),
    synth_fun: $ => form($, 'synth-fun', {
      name: $._datum, parameters: $._variables, sort: $._sort,
    }, $._grammar),
    synth_inv: $ => form($, 'synth-inv', { name: $._datum, parameters: $._variables }, $._grammar),

    assume: $ => form($, 'assume', { body: $._term }),
    constraint: $ => form($, 'constraint', { body: $._term }),
    inv_constraint: $ => form($, 'inv-constraint', {
      invariant: $._datum, pre: $._datum, trans: $._datum, post: $._datum,
    }),
    chc_constraint: $ =>
      form($, 'chc-constraint', { variables: $._variables, body: $._term, head: $._term }),

    check_synth: $ => form($, 'check-synth', {}),
    optimize_synth: $ => form($, 'optimize-synth', { objectives: $._terms }),

    declare_oracle_fun: $ => form($, 'declare-oracle-fun', {
      name: $._datum, parameters: $._sorts, sort: $._sort, program: $._datum,
    }),
    oracle_formula: $ => form($, choice('oracle-assume', 'oracle-constraint'), {
      inputs: $._variables, outputs: $._variables, body: $._term, program: $._datum,
    }),
    oracle_interface: $ => form($, choice(
      'oracle-constraint-io', 'oracle-constraint-cex', 'oracle-constraint-membership',
      'oracle-constraint-poswitness', 'oracle-constraint-negwitness',
      'declare-correctness-oracle', 'declare-correctness-cex-oracle',
    ), { target: $._datum, program: $._datum }),

    // Sorts and datatypes

    _sort: $ => choice($._atom, $.indexed, $.parametric_sort, $.enum_sort),
    parametric_sort: $ => form($, null, { name: $._datum }, $._sort),
    enum_sort: $ => form($, 'Enum', { constructors: $._datum }),

    _sorts: $ => choice($.sorts, $._atom),
    sorts: $ => parens($, repeat($._sort)),

    _variables: $ => choice($.sorted_variables, $._atom),
    sorted_variables: $ => parens($, repeat($._variable)),
    _variable: $ => choice($.sorted_variable, $._atom),
    sorted_variable: $ => form($, null, { name: $._datum, sort: $._sort }),

    sort_declarations: $ => parens($, repeat(choice($.sort_declaration, $._atom))),
    sort_declaration: $ => form($, null, { name: $._datum, arity: $._datum }),
    datatypes: $ => parens($, repeat($._datatype)),
    _datatype: $ => choice($._constructors, $.parametric_datatype),
    parametric_datatype: $ => form($, 'par', { parameters: $._datum, body: $._constructors }),
    _constructors: $ => choice($.constructors, $._atom),
    constructors: $ => parens($, repeat(choice($.datatype_constructor, $._atom))),
    datatype_constructor: $ => form($, null, { name: $._datum }, $._variable),

    // Grammars. Version 2 has two lists, the first without rules; version 1 has only the second.

    _grammar: $ => choice($.nonterminals, $._atom),
    nonterminals: $ => parens($, repeat(choice($.nonterminal, $._atom))),
    nonterminal: $ => form($, null, { name: $._datum, sort: $._sort, rules: $._terms }),
    any_constant: $ => form($, 'Constant', { sort: $._sort }),
    any_variable: $ =>
      form($, choice('Variable', 'InputVariable', 'LocalVariable'), { sort: $._sort }),

    // Terms

    _terms: $ => choice($.terms, $._atom),
    terms: $ => parens($, repeat($._term)),
    _term: $ => terms($),

    // Nearly all of a large file is applications, so they skip the `_term` reduction.
    application: $ => form($, null, { function: terms($) }, terms($)),
    indexed: $ => form($, '_', { name: $._datum }),
    qualified: $ => form($, 'as', { name: $._term, sort: $._sort }),
    annotated: $ => form($, '!', { body: $._term }),
    quantifier: $ =>
      form($, choice('forall', 'exists'), { variables: $._variables, body: $._term }),

    let: $ => form($, 'let', { bindings: choice($.bindings, $._atom), body: $._term }),
    bindings: $ => parens($, repeat(choice($.binding, $._atom))),
    // Version 1 puts a sort before the value. Only what follows it tells it from a term.
    binding: $ => form($, null, { name: $._datum }, $._term),

    match: $ => form($, 'match', { subject: $._term, cases: choice($.cases, $._atom) }),
    cases: $ => parens($, repeat(choice($.case, $._atom))),
    case: $ => form($, null, { pattern: $._datum, body: $._term }),

    // S-expressions. Of two tokens that match the same text, the earlier wins.

    _datum: $ => choice($._atom, $.list),
    list: $ => parens($, repeat($._datum)),
    _atom: $ => choice(...atoms($)),

    numeral: _ => /-?[0-9]+/,
    decimal: _ => /-?[0-9]+\.[0-9]+/,
    hexadecimal: _ => /#x[0-9a-fA-F]+/,
    binary: _ => /#b[01]+/,
    string: _ => /"([^"]|"")*"/,
    enum_literal: _ => token(seq(SYMBOL, '::', SYMBOL)),
    keyword: _ => /:[a-zA-Z0-9_~!@$%^&*+=<>.?/-]+/,
    symbol: _ => token(choice(SYMBOL, /\|[^|]*\|/)),
    invalid: _ => /[^ \t\r\n\f();"|]+|["|]/,
    comment: _ => /;[^\r\n]*/,
  },
});
