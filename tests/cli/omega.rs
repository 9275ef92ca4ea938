//! `sygus omega`.

use serde_json::{Value, json};

use crate::problems::{ENDLESS, example};
use crate::process::{Ended, sygus};

const MAX2: &str = include_str!("../../server/synth/src/omega/cases/max2.sl");
const COUNTDOWN: &str = include_str!("../../server/synth/src/omega/cases/countdown.sl");

fn omega(flags: &str, examples: &[&str], problem: &str) -> Ended {
    let mut arguments = vec!["omega", "-"];
    arguments.extend(flags.split_whitespace());
    arguments.extend(examples.iter().flat_map(|example| ["--example", example]));
    sygus(&arguments, problem)
}

fn report(flags: &str, examples: &[&str], problem: &str) -> Value {
    omega(&format!("--json {flags}"), examples, problem).exits(0).events().remove(0)
}

#[test]
fn given_examples_are_counted_exactly() {
    let examples = ["(= (max2 0 1) 1)", "(= 1 (max2 1 0))"];
    let report = report("--exact --max-size 6", &examples, MAX2);
    let top = report["levels"].as_array().unwrap().last().unwrap();
    assert_eq!([&top["expressions"], &top["consistent"], &top["omega"]], ["1060", "190", "188"]);
    assert_eq!(report["spurious"][0]["expression"], "1");
    omega("--max-size 6", &examples, MAX2)
        .exits(0)
        .shows("1,060")
        .shows("█")
        .shows("1  fails at a = ");
}

#[test]
fn gathering_is_seeded_and_stops_at_the_level() {
    let gathered =
        || report("--max-size 3 --examples 5 --level octagons", &[], &example("counter"));
    let report = gathered();
    assert_eq!([&report["examples"], &report["maxSize"]], [5, 3]);
    assert_eq!(report["levels"].as_array().unwrap().len(), 3);
    assert_eq!(report, gathered());
}

#[test]
fn stated_pairs_are_the_examples_and_the_refuting_inputs() {
    let problem = "(set-logic LIA) (synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (+ I I)))))
        (constraint (= (f 1) 1)) (constraint (= (f 7) 7)) (check-synth)";
    let report = report("--max-size 1 --examples 1", &[], problem);
    assert_eq!(report["spurious"][0]["expression"], "1");
    assert_eq!(report["spurious"][0]["input"], json!([{"name": "x", "value": "7"}]));
}

#[test]
fn nothing_consistent_is_not_called_safe() {
    let examples = ["(= (max2 0 5) 5)", "(= (max2 5 0) 5)"];
    omega("--max-size 1", &examples, MAX2).exits(0).shows("does not mean no risk");
}

#[test]
fn an_example_that_no_solution_meets_is_refused() {
    for (problem, good, bad) in [
        (MAX2, "(= (max2 0 1) 1)", "(= (max2 3 2) 2)"),
        (COUNTDOWN, "(= (inv 1 1) true)", "(= (inv 2 2) false)"),
        (COUNTDOWN, "(= (inv 1 1) true)", "(= (inv 2 5) false)"),
        (COUNTDOWN, "(= (inv 1 1) true)", "(= (inv (- 1) 3) true)"),
    ] {
        let run = omega("--max-size 1", &[good, bad, good], problem);
        run.exits(2).remarks("no solution agrees with example 2").remarks(bad);
    }
}

#[test]
fn a_malformed_example_is_located() {
    omega("", &["(= (max2 0 oops) 1)"], MAX2).exits(2).remarks("example 1:1:12");
    for bad in ["(= (max2 a 1) 1)", "(<= (max2 0 1) 1)", "(= (max2 0 1) (max2 1 0))", "3"] {
        omega("", &[bad], MAX2).exits(2).remarks("(= (max2 VALUE ...) VALUE)");
    }
    omega("--examples 2", &["(= (max2 0 1) 1)"], MAX2).exits(2);
}

#[test]
fn there_is_no_report_when_infeasible_or_out_of_time() {
    omega("", &[], &example("off_by_one")).exits(1).prints("").remarks("infeasible");
    omega("--max-size 40 --timeout 0.05", &[], ENDLESS).exits(3).prints("").remarks("time limit");
}
