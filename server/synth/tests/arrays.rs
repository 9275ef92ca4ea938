//! Invariants over arrays, with real Z3.

use sygus_events::{Outcome, Verdict};
use sygus_lang::Document;
use sygus_synth::{Options, Stop, solve, verify};

/// A loop over the arrays `a` and `b`, with the counter `i` and the constants `n` and `k`.
fn outcome(without: &[&str], pre: &str, step: &str, post: &str) -> Outcome {
    let now = "(a (Array Int Int)) (b (Array Int Int)) (i Int) (n Int) (k Int)";
    let next = "(a! (Array Int Int)) (b! (Array Int Int)) (i! Int) (n! Int) (k! Int)";
    let source = format!(
        "(set-logic ALL) (synth-fun inv ({now}) Bool)
         (define-fun pre ({now}) Bool {pre})
         (define-fun trans ({now} {next}) Bool (and (= n! n) (= k! k) {step}))
         (define-fun post ({now}) Bool {post})
         (inv-constraint inv pre trans post) (check-synth)"
    );
    let analysis = Document::new(&source).analyze();
    let without = without.iter().map(|name| name.to_string()).collect();
    let options = Options { threads: 1, without, ..Options::default() };
    solve(analysis.problem().unwrap(), &options, &Stop::default(), None).outcome
}

fn invariant(pre: &str, step: &str, post: &str) -> String {
    match outcome(&["guess", "henum", "spacer", "refute"], pre, step, post) {
        Outcome::Solved { answer } => answer[0].body.clone(),
        other => panic!("{other:?}"),
    }
}

const FILL: &str = "(< i n) (= i! (+ i 1)) (= a! (store a i 7)) (= b! b)";

#[test]
fn a_loop_that_runs_downwards_is_proved() {
    let step = "(>= i 0) (= i! (- i 1)) (= a! (store a i (+ (select b i) k))) (= b! b)";
    let post = "(=> (< i 0) (forall ((j Int)) (=> (and (<= 0 j) (<= j n)) (> (select a j) (select b j)))))";
    assert!(invariant("(and (= i n) (> k 0))", step, post).contains("forall"));
}

#[test]
fn a_fact_about_the_cells_still_to_come_is_kept() {
    let all = |fact| format!("(forall ((j Int)) (=> (and (<= 0 j) (< j n)) {fact}))");
    let pre = format!("(and (= i 0) {})", all("(= (select a j) 1)"));
    let step = "(< i n) (= i! (+ i 1)) (= a! (store a i (+ (select a i) 1))) (= b! b)";
    let post = format!("(=> (>= i n) {})", all("(= (select a j) 2)"));
    assert_eq!(invariant(&pre, step, &post).matches("forall").count(), 2);
}

#[test]
fn a_fact_that_only_the_transition_shows_is_found() {
    let step = "(< i n) (= i! (+ i 1)) (= a! (store a i i)) (= b! (store b i (+ i 1)))";
    let post = "(=> (>= i n) (exists ((j Int)) (or (< n 4) (= (+ (select a 2) (select b 3)) 6))))";
    assert!(invariant("(= i 0)", step, post).contains("forall"));
}

#[test]
fn a_problem_without_quantifiers_gets_an_answer_without() {
    let post = "(=> (and (>= i n) (<= 0 k) (< k n)) (= (select a k) 7))";
    assert!(!invariant("(= i 0)", FILL, post).contains("forall"));
}

#[test]
fn a_cell_that_the_loop_misses_gives_a_trace() {
    let post = "(=> (>= i n) (forall ((j Int)) (=> (and (<= 0 j) (<= j n)) (= (select a j) 7))))";
    match outcome(&[], "(and (= i 0) (= n 2))", FILL, post) {
        Outcome::Infeasible { evidence } => assert_eq!(evidence.trace.len(), 3),
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_unsupported_requirement_leaves_an_answer_undecided() {
    let source = "(set-logic LIA) (set-feature :oracles true) (synth-fun f ((x Int)) Int)
         (define-fun f.candidate ((x Int)) Int x)
         (oracle-constraint-io f checker) (check-synth)";
    let analysis = Document::new(source).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{analysis:?}"));
    let checks = verify(problem, &problem.candidate_answer(), None);
    assert!(checks.iter().any(|check| matches!(check.verdict, Verdict::Undecided { .. })));
}
