//! Whose candidate the examples show.

use serde_json::{Value, json};
use sygus_ide::JobState;
use sygus_lang::Span;

use crate::{after, analyze, definition, finished};

const EXAMPLES: &str = "\
(synth-fun f ((x Int)) Int)
(constraint (= (f 1) 2))
(constraint (= (f 3) 6))
";
const OWN: &str = "(define-fun f.candidate ((x Int)) Int 6)";

fn guess() -> Value {
    let definitions = [definition("f", "((x Int)) Int", "(+ x 1)")];
    json!({
        "event": "candidate", "round": 1, "definitions": definitions,
        "level": null, "size": 3, "lemma": false,
    })
}

/// The hints from the first example on.
fn labels(source: &str, job: &JobState) -> Vec<String> {
    let visible = Span::new(source.find("(constraint").unwrap(), source.len());
    sygus_ide::hints(&analyze(source), job, visible).into_iter().map(|hint| hint.label).collect()
}

#[test]
fn a_running_search_comes_before_the_users_candidate() {
    let source = [EXAMPLES, OWN].concat();
    assert_eq!(labels(&source, &after([])), ["✗ 6", "✓ 6"]);
    assert_eq!(labels(&source, &after([guess()])), ["✓ 2", "✗ 4"]);
}

#[test]
fn a_search_that_gave_up_leaves_its_last_candidate_unless_the_user_has_one() {
    let job = after([guess(), finished("unknown", "reason", json!("the time ran out"))]);
    assert_eq!(labels(EXAMPLES, &job), ["✓ 2", "✗ 4"]);
    assert_eq!(labels(&[EXAMPLES, OWN].concat(), &job), ["✗ 6", "✓ 6"]);
}
