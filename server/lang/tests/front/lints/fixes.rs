//! The fixes of errors.

use super::{apply, is_quiet, mends, only};

#[test]
fn the_name_that_was_meant() {
    let text = "(declare-var |the count| Int) (assume (> |the cuont| 0))";
    mends(text, "unknown-name", "|the cuont|", "(> |the count| 0)");
    mends("(set-logic LIA) (declare-const x Int)", "unknown-command", "declare-const", "-var x");
}

#[test]
fn a_missing_declaration_gets_the_sort_of_its_place() {
    for (term, sort) in [
        ("u", "Bool"),
        ("(or false u)", "Bool"),
        ("(< (+ u u) 1.5)", "Real"),
        ("(= (bvnot u) #x0f)", "(_ BitVec 8)"),
        ("(= (str.at u 1) \"a\")", "String"),
        ("(= (str.at \"a\" u) \"a\")", "Int"),
        ("(= (ite true u #b1) #b0)", "(_ BitVec 1)"),
        ("(g 1 u)", "String"),
    ] {
        let text = format!("(define-fun g ((n Int) (s String)) Bool true)\n(assume {term})");
        mends(&text, "unknown-name", "u", &format!("\n(declare-var u {sort})\n(assume"));
    }
    mends("(assume (u 1 \"a\"))", "unknown-name", "u", "(synth-fun u ((x1 Int) (x2 String)) Bool)");
}

#[test]
fn a_late_declaration_moves_up() {
    mends("(assume p)\n(declare-var p Bool)\n", "unknown-name", "p", "Bool)\n(assume p)\n");
    mends("(declare-var u U) (declare-sort U 0)", "unknown-sort", "U", "0)\n(declare-var");
    let blocked = "(assume p) (declare-var q Bool) (define-fun p () Bool q)";
    assert_eq!(only(blocked, "unknown-name", "p").fixes, []);
}

#[test]
fn parentheses() {
    mends(
        "(assume (not false ; why\n(assume true)",
        "unclosed-parenthesis",
        "(assume",
        "e)) ; why",
    );
    mends("(assume true))", "unopened-parenthesis", ")", "(assume true)");
    mends("assume true)", "unopened-parenthesis", "assume", "(assume true)");
}

#[test]
fn grammars() {
    let text = "(synth-fun f () Int ((I Int)) ((I Int (J)) (J Int (1))))";
    mends(text, "invalid-grammar", "J", "((I Int) (J Int))");
    let text = "(declare-var w Int) (synth-fun f ((p Bool) (v Int)) Int ((I Int)) ((I Int (w))))";
    mends(text, "out-of-scope", "w", "(I Int (v))");
}

#[test]
fn interleaved_parameters_of_different_sorts() {
    let text = "(synth-inv inv ((a Int) (b Bool))) (define-fun p ((a Int) (b Bool)) Bool b)
        (define-fun t ((a Int) (a! Int) (b Bool) (b! Bool)) Bool b!)
        (inv-constraint inv p t p) (check-synth)";
    is_quiet(&apply(text, &only(text, "wrong-signature", "t").fixes[0]));
}
