use serde_json::json;

use crate::problems::{ENDLESS, MISSPELT, example, pigeonhole};
use crate::process::{Process, sygus};

fn job(flags: &[&str], document: &str) -> Process {
    let mut process = Process::start(&[&["job"], flags].concat());
    process.send(format!("{}\n", json!(document)));
    process
}

#[test]
fn it_answers_and_exits_while_stdin_is_open() {
    let run = job(&["--strategy", "henum"], &example("counter")).wait().exits(0);
    assert_eq!(run.finished()["outcome"], "solved");
    assert!(run.events().iter().any(|event| event["event"] == "omega"), "{run:#?}");
}

#[test]
fn it_exits_when_stdin_closes() {
    for (document, busy) in [(ENDLESS, "candidate"), (&pigeonhole(), "started")] {
        let mut process = job(&[], document);
        process.await_event(busy);
        process.close_stdin();
        process.wait().exits(3);
    }
}

#[test]
fn it_keeps_to_the_time_limit() {
    let finished = job(&["--timeout", "0.3"], ENDLESS).wait().exits(3).finished();
    assert!(finished["reason"].as_str().unwrap().contains("time limit"), "{finished}");
}

#[test]
fn omega_only_ends_by_itself_where_a_search_would_not() {
    let run = job(&["--omega-only"], ENDLESS).wait();
    assert_eq!(run.finished()["outcome"], "unknown");
    assert!(run.events().iter().any(|event| event["event"] == "omega"), "{run:#?}");
}

#[test]
fn a_document_with_errors_finishes_as_unknown() {
    let finished = job(&[], MISSPELT).wait().exits(2).finished();
    assert_eq!(finished["outcome"], "unknown");
    assert!(finished["reason"].as_str().unwrap().contains("cuont"), "{finished}");
}

#[test]
fn a_line_that_is_not_json_is_bad_input() {
    sygus(&["job"], "(set-logic LIA)\n").exits(2).remarks("JSON string");
}
