//! The user's own candidates, checked as they are typed.

use serde_json::json;

use crate::client::{Client, eventually, range, text};
use crate::{EASY, URI, codes};

/// The body starts at line 6, column 41.
fn with_candidate(body: &str) -> Client {
    let candidate = format!("(define-fun inv.candidate ((x Int)) Bool {body})\n(check-synth)");
    let mut client = Client::start();
    client.open(URI, &EASY.replace("(check-synth)", &candidate));
    client
}

fn await_lens(client: &mut Client, title: &str) {
    eventually(title, || client.lenses(URI).iter().any(|lens| lens == title));
}

#[test]
fn the_conjunct_that_a_step_breaks_is_marked_with_both_states() {
    let mut client = with_candidate("(and (>= x 0) (and true (<= x 5)))");
    let mark = client.diagnostic(URI, "counterexample");
    assert_eq!(mark["range"], range((6, 65), (6, 73)));
    assert_eq!(mark["message"], "A step makes this false.\nbefore: x = 5\nafter: x = 6");
    assert_eq!(client.lenses(URI)[2..], ["initial ✓ · preserved ✗ · implies post ✓", "Strengthen"]);
    let hints = client.hints(URI);
    assert_eq!(hints.iter().map(|hint| text(&hint["label"])).collect::<Vec<_>>(), ["= 5", "= 6"]);
}

#[test]
fn an_edit_clears_the_verdict_at_once_and_brings_a_new_one() {
    let mut client = with_candidate("(> x 0)");
    assert!(text(&client.diagnostic(URI, "counterexample")["message"]).contains("initial state"));
    let version = client.edit(URI, (6, 43), (6, 43), "=");
    assert!(client.diagnostics(URI, version).is_empty());
    await_lens(&mut client, "initial ✓ · preserved ✓ · implies post ✓");
    assert!(!client.lenses(URI).contains(&"Strengthen".into()));
}

#[test]
fn a_comment_moves_the_verdict_and_a_typo_hides_it() {
    let mut client = with_candidate("true");
    client.diagnostic(URI, "counterexample");
    let version = client.edit(URI, (0, 0), (0, 0), "; note\n");
    assert_eq!(client.diagnostics(URI, version)[0]["range"], range((7, 12), (7, 25)));
    let version = client.edit(URI, (7, 41), (7, 41), "x");
    assert_eq!(codes(&client.diagnostics(URI, version)), ["unknown-name"]);
}

#[test]
fn strengthen_keeps_what_is_true_and_adds_what_is_missing() {
    let mut client = with_candidate("(and (> x (- 7)) (< x 9))");
    await_lens(&mut client, "Strengthen");
    client.command_with("synthesize", json!({ "uri": URI, "insert": true }));
    let edit = client.wait("workspace/applyEdit", |_| true).to_string();
    assert!(edit.contains("(and (> x (- 7)) ") && !edit.contains("(< x 9)"), "{edit}");
}

#[test]
fn an_action_inserts_an_empty_candidate() {
    let mut client = Client::start();
    client.open(URI, EASY);
    let actions = client.actions(URI, (1, 12));
    let action = actions.iter().find(|action| action["title"] == "Write a candidate yourself");
    let edit = &action.unwrap()["edit"]["documentChanges"][0]["edits"][0];
    assert_eq!(edit["newText"], "(define-fun inv.candidate ((x Int)) Bool true)\n");
}

#[test]
fn the_status_follows_the_marks() {
    let mut client = Client::start();
    client.open(URI, EASY);
    client.command("synthesize", URI);
    client.wait("sygus/status", |status| status["state"] == "solved");
    client.inbox.clear();
    client.edit(URI, (2, 36), (2, 37), "1");
    client.wait("sygus/status", |status| status["state"] == "idle");
}
