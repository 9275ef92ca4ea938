//! Pasted characters, and texts in other languages.

use super::{is_quiet, mends, only};

#[test]
fn a_pasted_character_is_the_only_error() {
    for (text, marked, mended) in [
        ("(declare-var\u{a0}x\u{a0}Int) (assume (> x 0))", "\u{a0}", "(declare-var x Int)"),
        ("(declare-var x\u{200b} Int) (assume (> x 0))", "\u{200b}", "(declare-var x Int)"),
        ("(assume \u{feff}true)", "\u{feff}", "(assume true)"),
        ("(assume (= “two words” \"–\"))", "“", "(= \"two words\" \"–\")"),
        ("(assume (< (– 1) 0)) ; – stays", "–", "(- 1) 0)) ; – stays"),
        ("\u{1b}[31m(assume true)", "\u{1b}[31m", "(assume true)"),
        ("(assume\0 true)", "\0", "(assume true)"),
        ("(assume (≥ 1 0))", "≥", "(>= 1 0)"),
        ("(deﬁne-fun p () Bool true) (assume p)", "ﬁ", "(define-fun"),
    ] {
        mends(text, "pasted-character", marked, mended);
    }
    is_quiet("(set-info :source a–b) (declare-var |a ≤ b| Bool)");
}

#[test]
fn another_language_is_told_so_once() {
    for (text, marked) in [
        ("(set-logic QF_LIA) (declare-fun x () Int) (assert (> x 0)) (check-sat) (exit)", "assert"),
        ("% S-Lang\ndefine twice (x) { return 2 * x; }\n", "%"),
        ("{\"name\": \"x\", \"sizes\": [1, 2]}", "{"),
        ("#include <assert.h>\nint main(void) { if (assert) return 0; }", "#include"),
        ("Dear all, the “benchmarks” (see below) are attached.", "Dear"),
    ] {
        only(text, "not-sygus", marked);
    }
}

#[test]
fn a_first_command_with_a_slip_is_still_sygus() {
    only("(set-logci LIA)", "unknown-command", "set-logci");
    only("set-logic LIA)", "unopened-parenthesis", "set-logic");
}
