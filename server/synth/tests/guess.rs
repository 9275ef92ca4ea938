//! The `guess` engine alone, on a loop for each class of guesses.

use sygus_events::Outcome;
use sygus_lang::Document;
use sygus_synth::{Options, Stop, solve};

/// The outcome for a loop over `x`, `y` and `z`. An answer has been verified.
fn outcome(sort: &str, pre: &str, trans: &str, post: &str) -> Outcome {
    let now = format!("(x {sort}) (y {sort}) (z {sort})");
    let source = format!(
        "(set-logic ALL) (synth-fun inv ({now}) Bool)
         (define-fun pre ({now}) Bool (and {pre}))
         (define-fun trans ({now} (x! {sort}) (y! {sort}) (z! {sort})) Bool (and {trans}))
         (define-fun post ({now}) Bool {post})
         (inv-constraint inv pre trans post) (check-synth)"
    );
    let analysis = Document::new(&source).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{analysis:?}"));
    let without = ["quantified", "henum", "spacer", "refute"].map(String::from).into();
    let options = Options { threads: 1, without, ..Options::default() };
    solve(problem, &options, &Stop::default(), None).outcome
}

#[track_caller]
fn assert_solved(sort: &str, pre: &str, trans: &str, post: &str) {
    let outcome = outcome(sort, pre, trans, post);
    assert!(matches!(outcome, Outcome::Solved { .. }), "{outcome:?}");
}

#[test]
fn affine_equalities_hold_over_integers_reals_and_words() {
    let trans = "(= x! (+ x 2)) (= y! (+ y 7)) (= z! z)";
    assert_solved("Int", "(= x 0) (= y z)", trans, "(=> (= x 2000) (= y (+ z 7000)))");
    let trans = "(= x! (+ x 0.5)) (= y! (+ y 1.5)) (= z! z)";
    assert_solved("Real", "(= x 0.0) (= y z)", trans, "(=> (= x 900.0) (= y (+ z 2700.0)))");
    let trans = "(= x! (bvadd x #x01)) (= y! (bvadd y #x03)) (= z! z)";
    assert_solved("(_ BitVec 8)", "(= x #x00) (= y z)", trans, "(=> (= x #x00) (= y z))");
}

#[test]
fn congruences_are_found() {
    let trans = "(or (= x! (+ x 6)) (= x! (- x 9))) (= y! y) (= z! z)";
    assert_solved("Int", "(= x 1) (= y 0)", trans, "(not (= x 500))");
}

#[test]
fn three_variables_are_bounded_together() {
    let trans = "(> z 0) (= x! (+ x 1)) (= y! y) (= z! (- z 1))";
    assert_solved("Int", "(= x 0) (>= z y)", trans, "(=> (<= z 0) (>= x y))");
}

#[test]
fn each_phase_gets_its_own_equality() {
    let trans = "(< x 800) (= x! (+ x 1)) (= y! (ite (< x 400) y (+ y 2))) (= z! z)";
    assert_solved("Int", "(= x 0) (= y 0)", trans, "(=> (= x 800) (= y 800))");
}

#[test]
fn polynomial_equalities_are_found() {
    let trans = "(< x z) (= x! (+ x 1)) (= y! (+ y (* 2 x) 1)) (= z! z)";
    assert_solved("Int", "(= x 0) (= y 0) (>= z 0)", trans, "(=> (>= x z) (= y (* z z)))");
}

#[test]
fn a_failing_run_is_evidence() {
    let outcome = outcome("Int", "(= x 0) (= y 0)", "(= x! (+ x 1)) (= y! y)", "(< x 20)");
    assert!(matches!(outcome, Outcome::Infeasible { .. }), "{outcome:?}");
}
