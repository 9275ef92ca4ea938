//! Whole jobs on small problems, with real Z3.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use sygus_enumerate::Class;
use sygus_events::{Event, Evidence, Outcome};
use sygus_lang::Document;
use sygus_synth::{OmegaMode, Options, Stop, Strategy, solve};

fn henum() -> Options {
    let timeout = Some(Duration::from_secs(120));
    Options { strategy: Strategy::Henum, threads: 1, timeout, ..Options::default() }
}

fn run(source: &str, options: &Options) -> (Outcome, Vec<Event>) {
    let analysis = Document::new(source).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{analysis:?}"));
    let events = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&events);
    let observer = Arc::new(move |event| sink.lock().unwrap().push(event));
    let outcome = solve(problem, options, &Stop::default(), Some(observer)).outcome;
    (outcome, events.lock().unwrap().clone())
}

fn body(source: &str) -> String {
    match run(source, &henum()).0 {
        Outcome::Solved { answer } => answer[0].body.clone(),
        other => panic!("{other:?}"),
    }
}

fn evidence(source: &str) -> Evidence {
    match run(source, &henum()).0 {
        Outcome::Infeasible { evidence } => evidence,
        other => panic!("{other:?}"),
    }
}

fn two_counters(grammar: &str, pre: &str, trans: &str, post: &str) -> String {
    format!(
        "(set-logic LIA) (declare-var u Int)
         (synth-fun inv ((x Int) (y Int)) Bool {grammar})
         (define-fun pre ((x Int) (y Int)) Bool {pre})
         (define-fun trans ((x Int) (y Int) (x! Int) (y! Int)) Bool {trans})
         (define-fun post ((x Int) (y Int)) Bool {post})
         (inv-constraint inv pre trans post) (check-synth)"
    )
}

const START: &str = "(and (= x 0) (= y 0))";
const DOUBLE: &str = "(and (= x! (+ x 1)) (= y! (+ y 2)))";

#[test]
fn a_postcondition_is_strengthened() {
    let source = two_counters("", START, DOUBLE, "(=> (= x 50) (= y 100))");
    assert!(body(&source).contains("(+ x x)"));
}

#[test]
fn a_declared_variable_is_a_fresh_input_at_each_step() {
    let step = "(and (<= 0 u 1) (= x! (+ x u)) (= y! (+ y 1)))";
    let trace = evidence(&two_counters("", START, step, "(not (and (= x 1) (= y 2)))")).trace;
    assert_eq!(trace.last().unwrap().state[0].value, "1");
    assert_eq!(trace.last().unwrap().step, 2);
}

#[test]
fn a_long_trace_is_folded() {
    let evidence = evidence(&two_counters("", START, DOUBLE, "(< y 400)"));
    assert_eq!(evidence.summary, "the postcondition is violated after 200 steps");
    assert_eq!(evidence.trace.len(), 12);
}

#[test]
fn an_invariant_stays_in_its_grammar() {
    let grammar = "((B Bool) (I Int)) ((B Bool ((and B B) (>= I I))) (I Int (x y 0 (+ I I))))";
    let body = body(&two_counters(grammar, START, DOUBLE, "(not (< y 0))"));
    assert!(body.contains(">=") && !body.contains("not"), "{body}");
}

#[test]
fn a_level_that_is_too_low_fails_and_is_not_infeasible() {
    // `y = 2x` holds, and equalities between variables and literals cannot say so.
    let step = "(and (= x! (+ x 1)) (= y! (+ y y (- 2 x x))))";
    let source = two_counters("", START, step, "(not (= y (- 2)))");
    let options = Options { level: Some(Class::Equalities), max_size: Some(3), ..henum() };
    let (outcome, _) = run(&source, &options);
    assert!(matches!(&outcome, Outcome::Unknown { reason } if reason.contains("Equalities")));
}

#[test]
fn division_by_zero_never_makes_a_grammar_infeasible() {
    let source = "(set-logic NIA)
        (synth-fun f ((v Int)) Int ((I Int)) ((I Int ((div 1 0) (div 2 0)))))
        (constraint (= (f 1) (div 2 0))) (check-synth)";
    assert!(!matches!(run(source, &henum()).0, Outcome::Infeasible { .. }));
}

#[test]
fn a_call_may_take_the_result_of_another() {
    let source = "(set-logic LIA)
        (synth-fun f ((v Int)) Int ((I Int)) ((I Int (v 1 (+ I I)))))
        (declare-var a Int) (constraint (= (f (f a)) (+ a 2))) (check-synth)";
    assert!(["(+ v 1)", "(+ 1 v)"].contains(&&*body(source)));
}

#[test]
fn contradictory_examples_are_infeasible() {
    let source = "(synth-fun f ((v Int)) Int)
        (constraint (= (f 1) 2)) (constraint (= (f 1) 3)) (check-synth)";
    assert!(evidence(source).summary.contains("contradict"));
}

#[test]
fn a_seed_reproduces_a_run() {
    let source = two_counters("", START, DOUBLE, "(=> (= x 50) (= y 100))");
    let story = || {
        let mut events = run(&source, &henum()).1;
        events.retain(|event| matches!(event, Event::Candidate(_) | Event::Counterexample(_)));
        events
    };
    assert!(story().len() > 2);
    assert_eq!(story(), story());
}

#[test]
fn only_omega_follows_finished() {
    let source = two_counters("", START, DOUBLE, "(=> (= x 50) (= y 100))");
    let (_, events) = run(&source, &Options { omega: OmegaMode::Alongside, ..henum() });
    let end = events.iter().position(|event| matches!(event, Event::Finished(_))).unwrap();
    assert!(events[end + 1..].iter().all(|event| matches!(event, Event::Omega(_))));
    assert!(events.iter().any(|event| matches!(event, Event::Omega(_))));
}
