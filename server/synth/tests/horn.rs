//! Whole jobs on invariant problems that are not one `inv-constraint`.

use std::time::Duration;

use sygus_events::{Evidence, Outcome};
use sygus_lang::Document;
use sygus_synth::{Options, Stop, solve};

fn outcome(commands: &str) -> Outcome {
    let analysis = Document::new(&format!("(set-logic ALL) {commands} (check-synth)")).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{analysis:?}"));
    let timeout = Some(Duration::from_secs(60));
    let options = Options { threads: 1, timeout, ..Options::default() };
    solve(problem, &options, &Stop::default(), None).outcome
}

fn bodies(commands: &str) -> Vec<String> {
    match outcome(commands) {
        Outcome::Solved { answer } => answer.into_iter().map(|found| found.body).collect(),
        other => panic!("{other:?} for {commands}"),
    }
}

/// The violated constraint, and the run with one line for each step.
fn violation(commands: &str) -> (Option<usize>, Vec<String>) {
    let Evidence { constraint, trace, .. } = match outcome(commands) {
        Outcome::Infeasible { evidence } => evidence,
        other => panic!("{other:?} for {commands}"),
    };
    let lines = trace.iter().map(|step| {
        let pairs: Vec<_> = step.state.iter().map(|b| format!("{}={}", b.name, b.value)).collect();
        pairs.join(" ")
    });
    (constraint, lines.collect())
}

fn two_phases(bad: &str) -> String {
    format!(
        "(synth-fun rise ((a Int)) Bool) (synth-fun rest ((on Bool) (pc Int)) Bool)
         (chc-constraint ((a Int)) (= a 0) (rise a))
         (chc-constraint ((a Int)) (and (rise a) (< a 1)) (rise (+ a 1)))
         (chc-constraint ((a Int)) (and (rise a) (>= a 1)) (rest true (+ a 4)))
         (chc-constraint ((a Int)) (and (rise a) (< a 0)) false)
         (chc-constraint ((b Bool) (c Int)) (and (rest b c) {bad}) false)"
    )
}

#[test]
fn each_predicate_gets_its_own_definition() {
    let found = bodies(&two_phases("(< c 0)"));
    assert!(!found[0].contains("pc") && !found[0].contains("on"), "{found:?}");
    assert!(found[1].contains("pc") && !found[1].contains("pc_"), "{found:?}");
}

#[test]
fn a_run_names_its_predicates_and_the_violated_clause() {
    let (constraint, run) = violation(&two_phases("(= c 5)"));
    assert_eq!(constraint, Some(4));
    assert_eq!(run, ["a=0 predicate=rise", "a=1 predicate=rise", "on=true pc=5 predicate=rest"]);
}

fn two_loops(second: &str, limit: i32) -> String {
    format!(
        "(synth-fun p ((x Int)) Bool) (synth-fun q ((y Int)) Bool)
         (define-fun zero ((x Int)) Bool (= x 0))
         (define-fun up ((x Int) (x! Int)) Bool (and (< x 2) (= x! (+ x 1))))
         (define-fun down ((x Int) (x! Int)) Bool (and (> x (- 2)) (= x! (- x 1))))
         (define-fun small ((x Int)) Bool (<= x 2))
         (define-fun large ((x Int)) Bool (>= x (- {limit})))
         (inv-constraint p zero up small) (inv-constraint {second} zero down large)"
    )
}

#[test]
fn several_inv_constraints_may_share_a_target_or_not() {
    for second in ["p", "q"] {
        assert_eq!(bodies(&two_loops(second, 2)).len(), 2);
        let (constraint, run) = violation(&two_loops(second, 1));
        assert_eq!(constraint, Some(1));
        assert!(run[run.len() - 1].ends_with(&format!("=(- 2) predicate={second}")), "{run:?}");
    }
}

fn counter(step: &str, limit: i32) -> String {
    format!(
        "(synth-fun inv ((n Int)) Bool) (declare-var x Int) (declare-var y Int)
         (define-fun unless ((a Bool) (b Bool)) Bool (or a b))
         (constraint (inv 0)) {step} (constraint (=> (inv x) (<= x {limit})))"
    )
}

#[test]
fn every_spelling_of_a_step_means_the_same() {
    for step in [
        "(constraint (=> (inv x) (< x 2) (inv (+ x 1))))",
        "(constraint (unless (inv (+ x 1)) (not (and (inv x) (< x 2)))))",
        "(constraint (ite (< x 2) (=> (inv x) (inv (+ x 1))) true))",
        "(constraint (=> (inv x) (and (>= x 0) (=> (< x 2) (inv (+ x 1))))))",
        "(constraint (= (and (inv x) (< x 2) (not (inv (+ x 1)))) false))",
        "(constraint (xor true (and (inv x) (< x 2) (not (inv (+ x 1))))))",
        "(constraint (forall ((z Int)) (=> (and (inv (- z 1)) (<= z 2)) (inv z))))",
        "(constraint (=> (exists ((x Int)) (and (inv x) (< x 2) (= y (+ x 1)))) (inv y)))",
        "(assume (= y (+ x 1))) (constraint (=> (and (inv x) (< x 2)) (inv y)))",
    ] {
        assert_eq!(bodies(&counter(step, 2)).len(), 1);
        let (constraint, run) = violation(&counter(step, 1));
        assert_eq!((constraint, run.join(", ")), (Some(2), "n=0, n=1, n=2".into()), "{step}");
    }
}

#[test]
fn a_repeated_argument_is_an_equation() {
    let found = bodies(
        "(synth-fun inv ((a Int) (b Int)) Bool) (declare-var x Int) (declare-var y Int)
         (constraint (inv x x)) (constraint (=> (inv x y) (inv y x)))
         (constraint (not (inv x (+ x 1))))",
    );
    assert!(found[0].contains('a') && found[0].contains('b'), "{found:?}");
}

#[test]
fn a_clause_without_a_predicate_counts() {
    let with = |claim| format!("{} (constraint {claim})", two_phases("(< c 0)"));
    assert_eq!(bodies(&with("(forall ((z Int)) (distinct (* 2 z) 1))")).len(), 2);
    assert_eq!(violation(&with("(forall ((z Int)) (distinct (* 2 z) 4))")), (Some(5), vec![]));
}

#[test]
fn a_choice_of_conclusions_is_not_a_horn_clause() {
    let found = bodies(
        "(synth-fun f ((n Int)) Bool) (constraint (f 0))
         (constraint (=> (f 0) (or (f 1) (f 2)))) (constraint (not (f 1)))",
    );
    assert!(found[0].contains('n'), "{found:?}");
}

fn sums(bad: &str) -> String {
    format!(
        "(synth-fun leaf ((v Int)) Bool) (synth-fun tree ((sum Int)) Bool)
         (chc-constraint ((v Int)) (= v 1) (leaf v))
         (chc-constraint ((v Int)) (leaf v) (tree v))
         (chc-constraint ((a Int) (b Int)) (and (tree a) (tree b)) (tree (+ a b)))
         (chc-constraint ((a Int)) (and (tree a) {bad}) false)"
    )
}

#[test]
fn nonlinear_clauses_are_solved_or_refuted() {
    assert_eq!(bodies(&sums("(< a 1)")).len(), 2);
    let (constraint, facts) = violation(&sums("(= a 4)"));
    assert_eq!(constraint, Some(3));
    let trees = [1, 2, 4].map(|sum| format!("sum={sum} predicate=tree"));
    assert_eq!((&*facts[0], &facts[1..]), ("v=1 predicate=leaf", &trees[..]));
}
