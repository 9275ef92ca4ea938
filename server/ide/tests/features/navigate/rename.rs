//! What is renamed together, and what is refused.

use expect_test::expect;
use sygus_ide::navigate::prepare_rename;

use super::renamed;
use crate::{analyze, at_cursor};

/// Each `@` of the template is `x` before and `y` after.
#[track_caller]
fn check(template: &str, typed: &str) {
    let expected = template.replace("$0", "").replace('@', "y");
    assert_eq!(renamed(&template.replace('@', "x"), typed), Ok(expected));
}

#[test]
fn a_variable_with_its_next_state() {
    check("(define-fun t ((@$0 Int) (@! Int)) Bool (= @! @)) (define-fun p ((x Int)) Int x)", "y");
    check("(declare-var @ Int) (declare-var @! Int) (constraint (= @!$0 @))", "y!");
    check("(declare-primed-var @ Int) (constraint (= @!$0 @))", "y");
    let trans = "(define-fun t ((@$0 Int) (NEXT Int)) Bool (= NEXT @)) (inv-constraint i p t q)";
    for next in ["@_next", "next_@", "b"] {
        check(&trans.replace("NEXT", next), "y");
    }
    check("(define-fun t ((@$0 Int) (x_next Int)) Bool (= x_next @))", "y");
}

#[test]
fn a_target_with_its_candidate() {
    check("(synth-fun @$0 () Int) (define-fun @.candidate () Int 0) (constraint (= @ 0))", "y");
    let (text, offset) = at_cursor("(synth-fun f () Int) (define-fun f.cand$0idate () Int 0)");
    assert_eq!(prepare_rename(&analyze(&text), offset).unwrap().stem, "f");
}

#[test]
fn bars_come_and_go() {
    let source = "(declare-primed-var |x|$0 Int) (constraint (= x |x!|))";
    assert_eq!(renamed(source, "|y|").unwrap(), "(declare-primed-var y Int) (constraint (= y y!))");
    let barred = "(declare-primed-var |é f| Int) (constraint (= |é f| |é f!|))";
    assert_eq!(renamed(source, "|é f|").unwrap(), barred);
}

#[test]
fn among_errors() {
    check("(declare-var @$0 Int) (constraint (oops @)) (constraint (= @ 1)", "y");
}

#[test]
fn refusals() {
    let two = "(declare-var x$0 Int)\n(declare-var y Int)\n(constraint (let ((z 1))\n(= x z)))";
    let cases = ["y", "z", "let", "define-fun", "div", "a b", "1x", "a|b", ""].map(|it| (two, it));
    let others = [
        ("(declare-var x Int)\n(constraint (let ((z$0 1))\n(= x z)))", "x"),
        ("(declare-primed-var x$0 Int)\n(declare-var y! Int)", "y"),
        ("(synth-fun f$0 () Int) (define-fun g.candidate () Int 0)", "g"),
        ("(synth-fun f () Int ((I Int (0)) (Start$0 Int (I))))", "S"),
        ("(declare-var x$0 Int)\n(constraint (= x y))", "y"),
        ("(constraint (=$0 1 1))", "y"),
    ];
    let refusal = |(source, name)| renamed(source, name).unwrap_err() + "\n";
    expect![[r#"
        `y` is already declared on line 2
        `z` on line 4 would be captured by the `z` declared on line 3
        `let` is a reserved word
        `define-fun` is a reserved word
        `div` is built in
        `a b` is a name only between bars: write `|a b|`
        `1x` is a name only between bars: write `|1x|`
        A name cannot hold `|`, `\` or a control character
        The new name is empty
        `x` on line 3 would be captured by the `x` declared on line 2
        Line 2 would have an error: `y!` is already declared
        `g.candidate` would become the candidate of `g`
        The grammar would get another start symbol: here it is called `Start`
        It is unclear what `y` on line 2 refers to; fix or change that first
        Only a name that this file declares can be renamed
    "#]]
    .assert_eq(&cases.into_iter().chain(others).map(refusal).collect::<String>());
}
