use crate::problems::{MISSPELT, example};
use crate::process::sygus;

#[test]
fn answers_are_in_the_standard_form_and_verify() {
    for (name, target) in [("counter", "inv"), ("fib_19", "inv"), ("max2", "max2")] {
        let file = format!("examples/{name}.sl");
        let answer = sygus(&["solve", &file], "").exits(0).stdout;
        assert!(answer.starts_with(&format!("(\n(define-fun {target} (")), "{answer}");
        assert!(answer.ends_with(")\n)\n"), "{answer}");
        sygus(&["verify", &file, "-"], answer).exits(0);
    }
}

#[test]
fn a_bug_is_infeasible_with_its_trace() {
    let run = sygus(&["solve", "examples/off_by_one.sl"], "").exits(1).prints("infeasible\n");
    run.remarks("step 0: i = 0, free = 3\n").remarks("step 4: i = 4, free = (- 1)\n");
}

#[test]
fn the_mended_bug_is_solved_from_stdin() {
    let mended = example("off_by_one").replace("(<= i 3)", "(< i 3)");
    sygus(&["solve", "-"], mended).exits(0).shows("(define-fun inv ");
}

#[test]
fn a_file_with_errors_is_bad_input() {
    sygus(&["solve", "-"], MISSPELT).exits(2).prints("").remarks("<stdin>:4:19");
}

#[test]
fn running_out_of_terms_is_not_infeasible() {
    sygus(&["solve", "--max-size", "3", "examples/max2.sl"], "").exits(3).prints("fail\n");
}

#[test]
fn one_thread_and_a_seed_give_the_same_answer_each_time() {
    let arguments = ["solve", "--strategy=henum", "--threads=1", "--seed=7", "examples/fib_19.sl"];
    let first = sygus(&arguments, "").exits(0);
    sygus(&arguments, "").exits(0).prints(&first.stdout);
}

#[test]
fn a_deep_bug_is_found_and_its_trace_is_folded() {
    let deep = "(set-logic LIA) (synth-inv inv ((i Int)))
        (define-fun pre ((i Int)) Bool (= i 0))
        (define-fun trans ((i Int) (i! Int)) Bool (= i! (+ i 3)))
        (define-fun post ((i Int)) Bool (distinct i 300000))
        (inv-constraint inv pre trans post) (check-synth)";
    let run = sygus(&["solve", "-"], deep).exits(1).prints("infeasible\n");
    run.remarks("i = 15\n  … 99,989 more steps …\n").remarks("step 100000: i = 300000\n");
}
