use sygus_events::Verdict;
use sygus_lang::{Answer, Document, Op, Term};

use super::readable;
use crate::fit::fit;
use crate::invariant::System;
use crate::job::Job;
use crate::{Options, verify};

/// What becomes of `invariant` for a loop that counts `x` up to `n`, and `y` along with it.
fn shortened(grammar: &str, post: &str, invariant: &str) -> String {
    let state = "(x Int) (y Int) (n Int)";
    let source = format!(
        "(set-logic LIA) (synth-fun inv ({state}) Bool {grammar})
         (define-fun pre ({state}) Bool (and (= x 0) (= y 0) (>= n 0)))
         (define-fun trans ({state} (x! Int) (y! Int) (n! Int)) Bool
           (and (< x n) (= x! (+ x 1)) (= y! (+ y 1)) (= n! n)))
         (define-fun post ({state}) Bool {post})
         (inv-constraint inv pre trans post)"
    );
    let problem = |text: &str| Document::new(text).analyze().problem().unwrap().clone();
    let given = problem(&format!("{source} (define-fun inv.candidate ({state}) Bool {invariant})"));
    let given = given.candidate_answer().definitions[0].definition().unwrap().clone();
    let job = Job::new(&problem(&source), &Options::default(), None);
    let system = System::of(&job.problem, &job.spec).unwrap();
    let short = Term::and(readable(&job, &system, given.operands(Op::And)));
    let body = fit(&job.problem.targets[0], &short).unwrap();
    let answer = Answer { definitions: vec![system.target.defined_as(body.clone())] };
    for check in verify(&job.problem, &answer, None) {
        assert!(matches!(check.verdict, Verdict::Holds), "{body}: {check:?}");
    }
    body.to_string()
}

#[test]
fn conjuncts_that_only_support_each_other_go() {
    let invariant = "(and (= x y) (>= y 0) (<= y n) (not (>= (+ x (* (- 1) n)) 1)))";
    assert_eq!(shortened("", "(<= x n)", invariant), "(<= x n)");
}

#[test]
fn a_conjunct_that_only_a_step_needs_stays() {
    let invariant = "(and (<= y n) (<= y x) (>= n 0))";
    assert_eq!(shortened("", "(<= y n)", invariant), "(and (<= y n) (<= y x))");
}

#[test]
fn a_clause_loses_its_needless_literals() {
    let post = "(or (< n 0) (= x 17) (>= x 0))";
    assert_eq!(shortened("", post, "(or (< n 0) (>= x 0))"), "(>= x 0)");
}

#[test]
fn a_literal_that_fails_at_the_start_is_not_chosen() {
    let invariant = "(or (> n 3) (>= x 0))";
    assert_eq!(shortened("", invariant, invariant), "(>= x 0)");
}

#[test]
fn a_form_that_the_grammar_derives_is_not_lost() {
    let grammar = "((B Bool)) ((B Bool ((and B B) (>= (+ x x n) (+ x n)) (= x y))))";
    let invariant = "(and (= x y) (>= (+ x x n) (+ x n)))";
    assert_eq!(shortened(grammar, "(>= x 0)", invariant), "(>= (+ x x n) (+ x n))");
}
