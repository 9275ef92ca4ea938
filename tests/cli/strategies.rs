use std::fs;
use std::path::Path;

use crate::problems::ENDLESS;
use crate::process::{Ended, sygus};

const CVC5: &str = "env PYTHONPATH=.tools/peers python3 -B tests/cli/backends/run_cvc5.py";

/// Its ladder has one level.
const IDENTITY: &str = "(set-logic LIA) (synth-fun f ((x Int)) Int ((S Int)) ((S Int (x 0))))
(declare-var x Int) (constraint (= (f x) x)) (check-synth)";

/// In version 1. Below Octagons, `Sum` derives nothing.
const DOUBLE: &str = "(set-logic LIA)
(synth-fun f ((x Int)) Int ((Start Int (x 0 Sum)) (Sum Int ((+ Start Start)))))
(declare-var x Int) (constraint (= (f x) (* 2 x))) (check-synth)";

fn with_backend(command: &str, flags: &[&str], problem: &str) -> Ended {
    sygus(&[&["solve", "--strategy=plearn", "--backend", command, "-"], flags].concat(), problem)
}

#[test]
fn each_strategy_solves_invariants_and_functions_under_its_own_name() {
    for strategy in ["henum", "size", "plearn"] {
        for file in ["examples/counter.sl", "examples/max2.sl"] {
            let run = sygus(&["solve", "--events", "--no-omega", "--strategy", strategy, file], "");
            let finished = run.finished();
            assert_eq!(finished["engine"], strategy);
            assert_eq!(finished.get("cost").is_some(), strategy == "plearn");
            assert!(run.exits(0).events().iter().all(|event| event["event"] != "omega"));
        }
    }
}

#[test]
fn plearn_costs_its_time_once_for_each_level_even_when_it_gives_up() {
    let flags = ["solve", "--strategy=plearn", "--level=octagons", "--timeout=0.2", "-"];
    let finished = sygus(&[&flags[..], &["--events"]].concat(), ENDLESS).exits(3).finished();
    let [cost, seconds] = ["cost", "seconds"].map(|field| finished[field].as_f64().unwrap());
    assert!((cost / seconds - 3.0).abs() < 1e-9, "{finished}");
    sygus(&flags, ENDLESS).exits(3).remarks("total cost");
}

#[test]
fn plearn_finds_a_bug() {
    sygus(&["solve", "--strategy=plearn", "examples/off_by_one.sl"], "").exits(1);
}

#[test]
fn a_backend_needs_plearn_and_a_command() {
    sygus(&["solve", "--backend=cvc5", "-"], IDENTITY).exits(2).remarks("plearn");
    with_backend("", &[], IDENTITY).exits(2).remarks("expected a command");
    with_backend("'cvc5", &[], IDENTITY).exits(2).remarks("quote");
    with_backend("./missing", &[], IDENTITY).exits(3).remarks("cannot run `./missing`");
}

#[test]
fn cvc5_solves_a_level_of_the_built_in_ladder_or_of_the_file() {
    let counter = crate::problems::example("counter");
    with_backend(CVC5, &["--level=intervals"], &counter).exits(0).shows("(define-fun inv ");
    let run = with_backend(CVC5, &[], DOUBLE).exits(0).shows("(+ x x)");
    assert!(!run.stderr.contains("Traceback"), "{run:#?}");
    with_backend(CVC5, &["--level=equalities"], DOUBLE).exits(3).remarks("no proof");
}

/// Runs a solver that does `act`, and checks that its processes and its folder are gone.
#[cfg(target_os = "linux")]
fn unruly(act: &str, flags: &[&str]) -> Ended {
    let log = tempfile::NamedTempFile::new().unwrap();
    let command = format!("python3 tests/cli/backends/unruly.py {:?} '{act}'", log.path());
    let run = with_backend(&command, flags, IDENTITY);
    let log = fs::read_to_string(log).unwrap();
    // A time limit may run out before the solver has started.
    assert!(log.lines().count() == 3 || act == "hang", "{run:#?}");
    for left in log.lines().map(|line| Path::new("/proc").join(line)) {
        assert!(!left.exists(), "{left:?} outlived `{act}`");
    }
    run
}

#[test]
#[cfg(target_os = "linux")]
fn a_backend_is_not_trusted_and_leaves_nothing_behind() {
    unruly("((define-fun f ((x Int)) Int x))", &[]).exits(0);
    for (act, reason) in [
        ("((define-fun f ((x Int)) Int 0))", "wrong answer"),
        ("((define-fun f ((x Int)) Int (+ x 0)))", "does not derive"),
        ("infeasible", "no proof"),
        ("rubbish", "not an answer"),
        ("flood", "too long"),
        ("crash", "without an answer"),
    ] {
        unruly(act, &[]).exits(3).prints("fail\n").remarks(reason);
    }
    unruly("hang", &["--timeout=1"]).exits(3).remarks("time limit");
    assert_eq!(unruly("interrupt", &[]).status.code(), None);
}
