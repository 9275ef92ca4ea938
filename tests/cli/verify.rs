use crate::problems::{MISSPELT, example};
use crate::process::{Ended, sygus};

fn counter(body: &str) -> Ended {
    let answer = format!("((define-fun inv ((i Int) (n Int)) Bool {body}))");
    sygus(&["verify", "examples/counter.sl", "-"], answer)
}

fn max2(body: &str) -> Ended {
    let answer = format!("(define-fun max2 ((a Int) (b Int)) Int {body})");
    sygus(&["verify", "examples/max2.sl", "-"], answer)
}

#[test]
fn a_right_answer_passes_every_check() {
    let run = counter("(<= i n)").exits(0);
    assert!(run.stdout.ends_with("\ncorrect\n") && !run.stdout.contains("FAILS"), "{run:#?}");
    max2("(ite (<= a b) b a)").exits(0);
}

#[test]
fn each_condition_of_an_invariant_can_fail() {
    counter("(< i n)").exits(1).shows("FAILS      initial").shows("at: i = 0, n = 0");
    counter("true").exits(1).shows("FAILS      implies post").shows("\nwrong\n");
    let run = counter("(and (<= i n) (<= i 5))").exits(1).shows("FAILS      preserved");
    run.shows("holds      initial").shows("before: i = 5").shows("after:  i = 6");
}

#[test]
fn an_answer_may_not_read_a_universal_variable() {
    max2("(ite (<= x y) y x)").exits(1).prints("wrong\n");
}

#[test]
fn an_unsupported_problem_is_undecided() {
    for constraint in ["(constraint (= f (g 0)))", ""] {
        let text = format!(
            "(set-logic LIA) (synth-fun f () Int) (declare-oracle-fun g (Int) Int program)
             {constraint} (define-fun f.candidate () Int 1) (check-synth)"
        );
        sygus(&["verify", "-"], text).exits(3).shows("\nundecided\n").remarks("<stdin>:1:38: ");
    }
}

#[test]
fn a_failed_constraint_is_located() {
    max2("a").exits(1).shows("FAILS      constraint (examples/max2.sl:17:1)").shows("at: x = ");
}

#[test]
fn an_answer_outside_the_grammar_is_wrong() {
    max2("(ite (> a b) a b)").exits(1).shows("FAILS      grammar of max2");
}

#[test]
fn an_answer_with_another_signature_or_none_is_wrong() {
    for answer in ["(define-fun inv ((i Int)) Bool true)", "()"] {
        sygus(&["verify", "examples/counter.sl", "-"], answer).exits(1).prints("wrong\n");
    }
}

#[test]
fn an_error_in_the_answer_is_located_there() {
    counter("(<= i m)").exits(2).prints("").remarks("<stdin>:1:47");
}

#[test]
fn the_files_own_candidate_is_the_default_answer() {
    for (body, status) in [("(<= i n)", 0), ("(< i n)", 1)] {
        let candidate = format!("(define-fun inv.candidate ((i Int) (n Int)) Bool {body})");
        let text = example("counter").replace("(check-synth)", &(candidate + "(check-synth)"));
        sygus(&["verify", "-"], text).exits(status);
    }
}

#[test]
fn nothing_to_verify_is_bad_input() {
    sygus(&["verify", "examples/counter.sl"], "").exits(2).remarks("inv.candidate");
    sygus(&["verify", "-", "-"], example("counter")).exits(2).remarks("stdin");
    sygus(&["verify", "-"], MISSPELT).exits(2).remarks("cuont");
}

fn verify_candidate(problem: &str, signature: &str, body: &str) -> crate::process::Ended {
    let candidate = format!("(define-fun f.candidate {signature} {body})");
    sygus(&["verify", "-"], format!("{problem} {candidate} (check-synth)"))
}

#[test]
fn a_constant_is_any_written_value_and_nothing_else() {
    for (sort, body, status) in [
        ("L", "(cons 1 nil)", 0),
        ("L", "(cons (+ 1 1) nil)", 1),
        ("(Array Int Int)", "(store ((as const (Array Int Int)) 3) 1 2)", 0),
        ("Real", "(/ 1.0 3.0)", 0),
        ("Real", "(/ 1.0 0.0)", 1),
    ] {
        let problem = format!(
            "(set-logic ALL) (declare-datatype L ((nil) (cons (head Int) (tail L))))
             (synth-fun f () {sort} ((S {sort})) ((S {sort} ((Constant {sort})))))
             (constraint (= f f))"
        );
        verify_candidate(&problem, &format!("() {sort}"), body).exits(status);
    }
}

#[test]
fn a_linear_logic_binds_a_target_without_a_grammar() {
    let problem =
        |logic| format!("(set-logic {logic}) (synth-fun f ((x Int)) Int) (constraint (= (f 3) 9))");
    let verify = |logic, body| verify_candidate(&problem(logic), "((x Int)) Int", body);
    verify("LIA", "(* x x)").exits(1).shows("nonlinear");
    verify("LIA", "(* 3 x)").exits(0);
    verify("NIA", "(* x x)").exits(0);
}

#[test]
fn the_time_limit_leaves_it_undecided() {
    let candidate = "(define-fun f.candidate () Int 0) (check-synth)";
    let problem = crate::problems::pigeonhole().replace("(check-synth)", candidate);
    let run = sygus(&["verify", "--timeout=0.2", "-"], problem);
    run.exits(3).prints("undecided\n").remarks("time limit");
}
