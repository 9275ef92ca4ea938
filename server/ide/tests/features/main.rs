//! Snapshots of each feature, on small problems and scripted events.

mod assist;
mod display;
mod examples;
mod insertion;
mod levels;
mod navigate;

use serde_json::{Value, json};
use sygus_ide::{JobState, Phase};
use sygus_lang::{Analysis, Document, Span};

const EVERYWHERE: Span = Span { start: 0, end: usize::MAX };

const INVARIANT: &str = "\
(synth-inv inv ((x Int)))
(define-fun pre ((x Int)) Bool (= x 0))
(define-fun trans ((a Int) (b Int)) Bool (= b (+ a 1)))
(define-fun post ((x Int)) Bool (>= x 0))
(inv-constraint inv pre trans post)
(check-synth)
";

fn analyze(text: &str) -> Analysis {
    Document::new(text).analyze()
}

/// A running search after `events`, given as `sygus solve --events` prints them.
fn after(events: impl IntoIterator<Item = Value>) -> JobState {
    let mut job = JobState { phase: Phase::Running, ..JobState::default() };
    events.into_iter().for_each(|event| job.record(serde_json::from_value(event).unwrap()));
    job
}

fn definition(name: &str, signature: &str, body: &str) -> Value {
    json!({ "name": name, "body": body, "text": format!("(define-fun {name} {signature} {body})") })
}

fn finished(outcome: &str, field: &str, value: Value) -> Value {
    json!({
        "event": "finished", "engine": "henum", "rounds": 3, "seconds": 0.04,
        "outcome": outcome, field: value,
    })
}

fn solved() -> Value {
    finished("solved", "answer", json!([definition("inv", "((x Int)) Bool", "(>= x 0)")]))
}

/// The text without its cursor mark `$0`, and the mark's offset.
fn at_cursor(marked: &str) -> (String, usize) {
    (marked.replacen("$0", "", 1), marked.find("$0").expect("the source has a cursor mark"))
}
