//! The reasons that `solve` gives when no function exists, or when it may not look for one.

use crate::process::{Ended, sygus};

/// Each constraint is on a line of its own, the first on line 2.
fn solve(constraints: &[&str]) -> Ended {
    let lines: String = constraints.iter().map(|c| format!("(constraint {c})\n")).collect();
    let head = "(set-logic LIA) (synth-fun f ((v Int)) Int) (declare-var x Int)";
    let problem = format!("{head}\n{lines}(check-synth)");
    sygus(&["solve", "--strategy=henum", "-"], problem).exits(1).prints("infeasible\n")
}

#[test]
fn contradictory_examples_are_both_named() {
    solve(&["(= (f 1) 2)", "(= (f 5) 7)", "(= 3 (f (- 2 1)))"])
        .remarks("`(f 1)` must be `2` by constraint 1, and `3` by constraint 3")
        .remarks("<stdin>:4:1")
        .remarks("input: v = 1");
}

#[test]
fn an_input_without_an_output_is_shown() {
    solve(&["(< (ite (= x 7654) x (- x 2)) (f x) x)"]).remarks("whatever `f`").remarks("x = 7654");
}

#[test]
fn only_the_constraints_that_conflict_are_named() {
    let run = solve(&["(> (f x) x)", "(distinct (f x) 3)", "(=> (= x 41) (< (f x) 30))"]);
    run.remarks("constraints 1 and 3 contradict each other").remarks("x = 41");
}

#[test]
fn an_exhausted_grammar_is_the_reason_only_if_some_function_fits() {
    let problem = |constraint| {
        format!(
            "(set-logic LIA) (synth-fun f ((v Int)) Int ((I Int)) ((I Int (v 0))))
             (declare-var x Int) (constraint {constraint}) (check-synth)"
        )
    };
    let solve = |constraint| sygus(&["solve", "--strategy=henum", "-"], problem(constraint));
    solve("(> (f x) x)").exits(1).remarks("no expression of the grammar");
    solve("(< x (f x) (+ x 1))").exits(1).remarks("whatever `f` returns");
}

#[test]
fn rules_that_are_left_out_prove_nothing() {
    let problem = "(set-logic LIA) (declare-var x Int)
        (synth-fun f ((v Int)) Int ((Start Int ((let ((z Int v)) Body))) (Body Int (0 z))))
        (constraint (= (f x) x)) (check-synth)";
    sygus(&["solve", "-"], problem).exits(3).prints("fail\n");
}

#[test]
#[cfg(unix)]
fn an_oracle_is_never_started() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let (program, mark) = (folder.path().join("oracle"), folder.path().join("started"));
    std::fs::write(&program, format!("#!/bin/sh\ntouch {mark:?}\n")).unwrap();
    std::fs::set_permissions(&program, PermissionsExt::from_mode(0o755)).unwrap();
    for command in ["declare-oracle-fun g (Int) Int", "oracle-constraint-io f"] {
        let problem = format!(
            "(set-logic LIA) (set-feature :oracles true) (synth-fun f ((v Int)) Int)
             ({command} {program:?}) (constraint (= (f 1) 1)) (check-synth)"
        );
        sygus(&["solve", "-"], problem).exits(3).prints("fail\n").remarks("is never run");
    }
    assert!(!mark.exists());
}

#[test]
fn a_grammar_whose_rules_can_read_a_let_is_never_called_exhausted() {
    for rules in [
        "(Start Int ((let ((z Int A)) B))) (A Int ((+ x 1))) (B Int ((Variable Int)))",
        "(Start Int ((let ((x Int A)) B))) (A Int ((+ x 1))) (B Int (x))",
    ] {
        let problem = format!(
            "(synth-fun f ((x Int)) Int ({rules}))
             (declare-var x Int) (constraint (= (f x) (+ x 1))) (check-synth)"
        );
        sygus(&["solve", "-"], problem).exits(3).prints("fail\n");
    }
}
