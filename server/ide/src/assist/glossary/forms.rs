//! The commands, the other reserved words, and the sorts.

use super::{Role, Row, Theory};

#[rustfmt::skip]
pub(super) const SECTIONS: &[(Role, Option<Theory>, &[Row])] = &[
    (Role::Command, Some(Theory::Core), &[
        ("constraint TERM", "Requires a formula to hold for all values of the declared variables."),
        ("define-fun NAME ((NAME SORT) …) SORT TERM", "Defines a function by its body."),
        ("declare-var NAME SORT", "Declares a variable. The constraints must hold for all of its values."),
        ("synth-fun NAME ((NAME SORT) …) SORT [NON-TERMINALS] [RULES]", "Asks for a function. A grammar, if given, limits its body."),
        ("synth-inv NAME ((NAME SORT) …) [NON-TERMINALS] [RULES]", "Asks for an invariant: a Boolean function of the state."),
        ("inv-constraint INVARIANT PRE TRANS POST", "Requires the invariant to hold initially, to survive each step and to imply the postcondition."),
        ("check-synth", "Asks for definitions that meet all the constraints so far."),
        ("set-logic LOGIC", "Chooses the theories that the file may use."),
        ("assume TERM", "The constraints need to hold only where this formula does."),
        ("chc-constraint ((NAME SORT) …) BODY HEAD", "A Horn clause: for all values of the variables, the body implies the head."),
        ("define-sort NAME [PARAMETERS] SORT", "Gives a sort another name."),
        ("declare-sort NAME ARITY", "Declares an uninterpreted sort."),
        ("declare-datatype NAME ((CONSTRUCTOR (SELECTOR SORT) …) …)", "Declares a datatype with its constructors and selectors."),
        ("declare-datatypes ((NAME ARITY) …) (((CONSTRUCTOR (SELECTOR SORT) …) …) …)", "Declares datatypes that may refer to each other."),
        ("set-info :KEYWORD VALUE", "Records a fact about the file, such as its source."),
        ("set-option :KEYWORD VALUE", "Passes an option to the solver."),
        ("set-feature :FEATURE BOOL", "Turns a feature of the language on or off."),
        ("declare-weight NAME [ATTRIBUTES]", "Declares a weight that a grammar's rules can carry."),
        ("optimize-synth (TERM …) [ATTRIBUTES]", "Asks for the definitions that are best by these objectives."),
        ("declare-oracle-fun NAME (SORT …) SORT PROGRAM", "Declares a function that an outside program computes."),
        ("oracle-assume ((NAME SORT) …) ((NAME SORT) …) TERM PROGRAM", "Makes an assumption of each input and output of a program."),
        ("oracle-constraint ((NAME SORT) …) ((NAME SORT) …) TERM PROGRAM", "Makes a constraint of each input and output of a program."),
        ("oracle-constraint-io TARGET PROGRAM", "Names a program that gives the right output for an input."),
        ("oracle-constraint-cex TARGET PROGRAM", "Names a program that finds an input on which a candidate is wrong."),
        ("oracle-constraint-membership TARGET PROGRAM", "Names a program that judges an input with an output."),
        ("oracle-constraint-poswitness TARGET PROGRAM", "Names a program that gives an input with a right output."),
        ("oracle-constraint-negwitness TARGET PROGRAM", "Names a program that gives an input with a wrong output."),
        ("declare-correctness-oracle TARGET PROGRAM", "Names a program that says whether a candidate is right."),
        ("declare-correctness-cex-oracle TARGET PROGRAM", "Names a program that accepts a candidate or gives a counterexample."),
    ]),
    (Role::Command, None, &[
        ("declare-primed-var NAME SORT", "Version 1: declares both `NAME` and `NAME!`."),
        ("declare-fun NAME (SORT …) SORT", "Version 1: declares an uninterpreted function."),
        ("set-options ((NAME VALUE) …)", "Version 1: passes options to the solver."),
    ]),
    (Role::TermForm, Some(Theory::Core), &[
        ("let ((NAME TERM) …) TERM", "Names terms. The bindings are parallel: none sees another."),
        ("forall ((NAME SORT) …) TERM", "Whether the formula holds for all values of the variables."),
        ("exists ((NAME SORT) …) TERM", "Whether the formula holds for some values of the variables."),
    ]),
    (Role::TermForm, Some(Theory::Datatypes), &[
        ("match TERM ((PATTERN TERM) …)", "The term of the first case whose pattern fits."),
    ]),
    (Role::TermForm, None, &[
        ("! TERM ATTRIBUTE …", "The term itself, with attributes attached."),
        ("as NAME SORT", "A name whose sort would otherwise be ambiguous."),
        ("_ NAME INDEX …", "A name with indices, such as `(_ BitVec 8)`."),
    ]),
    (Role::RuleForm, Some(Theory::Core), &[
        ("Constant SORT", "Derives any literal of the sort."),
        ("Variable SORT", "Derives any parameter of the sort."),
    ]),
    (Role::RuleForm, None, &[
        ("InputVariable SORT", "Version 1: derives any parameter of the sort."),
        ("LocalVariable SORT", "Version 1: derives any name of the sort that a rule's `let` binds."),
    ]),
    (Role::Sort, Some(Theory::Integers), &[("Int", "The integers, without bounds.")]),
    (Role::Sort, Some(Theory::Core), &[("Bool", "`true` and `false`.")]),
    (Role::Sort, Some(Theory::Reals), &[("Real", "The real numbers, without rounding.")]),
    (Role::Sort, Some(Theory::BitVectors), &[
        ("(_ BitVec width)", "Words of a fixed number of bits. Arithmetic on them wraps around."),
    ]),
    (Role::Sort, Some(Theory::Strings), &[
        ("String", "Finite sequences of Unicode code points."),
        ("RegLan", "Regular languages of strings."),
    ]),
    (Role::Sort, Some(Theory::Arrays), &[("Array Index Element", "Total maps from indices to elements.")]),
];
