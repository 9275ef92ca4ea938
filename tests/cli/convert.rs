use std::ffi::{CStr, CString};

use crate::problems::MISSPELT;
use crate::process::sygus;

/// What Z3 prints for the script that `sygus convert` makes.
fn z3_says(arguments: &[&str], stdin: &str) -> String {
    let script = CString::new(sygus(arguments, stdin).exits(0).stdout).unwrap();
    // SAFETY: each object is used while it lives, and the reply is copied before its context goes.
    unsafe {
        let config = z3_sys::Z3_mk_config().unwrap();
        let context = z3_sys::Z3_mk_context(config).unwrap();
        let reply = CStr::from_ptr(z3_sys::Z3_eval_smtlib2_string(context, script.as_ptr()));
        let reply = reply.to_string_lossy().trim().to_owned();
        z3_sys::Z3_del_context(context);
        z3_sys::Z3_del_config(config);
        reply
    }
}

#[test]
fn a_converted_problem_is_solved() {
    let old =
        "(synth-fun f () Int ((Start Int (0 -1)))) (constraint (< (f) 0)) (check-synth) ; end";
    let new = sygus(&["convert", "-"], old).exits(0).shows("; end").stdout;
    sygus(&["solve", "-"], new).exits(0).shows("(define-fun f () Int (- 1))");
}

#[test]
fn errors_and_forms_with_no_equivalent_are_located() {
    sygus(&["convert", "-"], MISSPELT).exits(2).prints("").remarks("<stdin>:4:19");
    sygus(&["convert", "-"], "(declare-fun g (Int) Int)").exits(3).prints("").remarks(":1:14");
}

#[test]
fn the_script_is_unsatisfiable_exactly_if_the_answer_is_right() {
    let arguments = ["convert", "--to=smt2", "examples/counter.sl", "-"];
    for (body, reply) in [("(<= i n)", "unsat"), ("true", "sat"), ("false", "sat")] {
        let answer = format!("(define-fun inv ((i Int) (n Int)) Bool {body})");
        assert_eq!(z3_says(&arguments, &answer), reply, "{body}");
    }
    let arguments = ["convert", "--to=smt2", "examples/max2.sl", "-"];
    for (body, reply) in [("(ite (<= a b) b a)", "unsat"), ("a", "sat")] {
        let answer = format!("(define-fun max2 ((a Int) (b Int)) Int {body})");
        assert_eq!(z3_says(&arguments, &answer), reply, "{body}");
    }
}

#[test]
fn the_clauses_are_satisfiable_exactly_if_an_invariant_exists() {
    assert_eq!(z3_says(&["convert", "--to=chc", "examples/counter.sl"], ""), "sat");
    assert_eq!(z3_says(&["convert", "--to=chc", "examples/off_by_one.sl"], ""), "unsat");
    sygus(&["convert", "--to=chc", "examples/max2.sl"], "").exits(3).remarks("`max2`");
}

#[test]
fn an_answer_goes_with_smt2_and_nothing_else() {
    sygus(&["convert", "--to=smt2", "examples/max2.sl"], "").exits(2).remarks("ANSWER");
    sygus(&["convert", "examples/max2.sl", "-"], "").exits(2).remarks("--to smt2");
}
