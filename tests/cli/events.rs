use serde_json::json;

use crate::problems::{ENDLESS, MISSPELT};
use crate::process::{Process, sygus};

#[test]
fn a_search_is_reported_from_start_to_answer() {
    let run = sygus(&["solve", "--events", "examples/fib_19.sl"], "").exits(0);
    let events = run.events();
    assert_eq!(events[0]["event"], "started");
    assert_eq!(events[0]["targets"][0]["variables"][0], json!({"name": "m", "sort": "Int"}));
    for kind in ["candidate", "counterexample", "omega"] {
        assert!(events.iter().any(|event| event["event"] == kind), "no `{kind}`: {run:#?}");
    }
    let finished = run.finished();
    assert_eq!(finished["outcome"], "solved");
    let answer = finished["answer"][0]["text"].as_str().unwrap();
    sygus(&["verify", "examples/fib_19.sl", "-"], answer).exits(0);
}

#[test]
fn level_is_the_top_of_the_ladder() {
    let run = sygus(&["solve", "--events", "--level", "intervals", "examples/counter.sl"], "");
    assert_eq!(run.exits(0).events()[0]["ladder"], json!(["Equalities", "Intervals"]));
}

#[test]
fn infeasible_carries_the_trace() {
    let finished = sygus(&["solve", "--events", "examples/off_by_one.sl"], "").exits(1).finished();
    assert_eq!(finished["outcome"], "infeasible");
    assert_eq!(finished["evidence"]["trace"][4]["state"][1]["value"], "(- 1)");
}

#[test]
fn bad_input_still_finishes() {
    for (file, cause) in [("-", "cuont"), ("missing.sl", "cannot read missing.sl")] {
        let finished = sygus(&["solve", "--events", file], MISSPELT).exits(2).finished();
        assert_eq!(finished["outcome"], "unknown");
        assert!(finished["reason"].as_str().unwrap().contains(cause), "{finished}");
    }
}

#[test]
fn a_closed_pipe_ends_the_search_quietly() {
    let mut process = Process::start(&["solve", "--events", "-"]);
    process.send(ENDLESS);
    process.close_stdin();
    process.await_event("started");
    process.close_stdout();
    assert_eq!(process.wait().exits(3).stderr, "");
}

#[test]
fn omega_has_examples_even_if_the_search_needed_none() {
    let problem = "(set-logic LIA) (synth-inv inv ((x Int)))
        (define-fun pre ((x Int)) Bool (= x 0))
        (define-fun trans ((x Int) (x! Int)) Bool (= x! (+ x 1)))
        (define-fun post ((x Int)) Bool (>= x 0))
        (inv-constraint inv pre trans post) (check-synth)";
    let events = sygus(&["solve", "--events", "-"], problem).exits(0).events();
    let last = events.iter().rfind(|event| event["event"] == "omega").unwrap();
    assert!(last["examples"].as_u64().unwrap() >= 4, "{last}");
}
