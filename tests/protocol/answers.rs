//! Jobs that end: answers, their insertion, evidence and Ω.

use serde_json::{Value, json};

use crate::client::{Client, eventually, range, text};
use crate::{EASY, ENDLESS, URI, codes};

fn solved(source: &str) -> Client {
    let mut client = Client::start();
    client.open(URI, source);
    client.command("synthesize", URI);
    client.diagnostic(URI, "solved");
    client
}

/// The version and the only edit of the next `workspace/applyEdit`.
fn applied(client: &mut Client) -> (Value, Value) {
    let change = client.wait("workspace/applyEdit", |_| true)["edit"]["documentChanges"][0].take();
    assert_eq!(change["edits"].as_array().map(Vec::len), Some(1), "{change}");
    (change["textDocument"]["version"].clone(), change["edits"][0].clone())
}

fn was_edited(client: &Client) -> bool {
    client.inbox.iter().any(|message| message["method"] == "workspace/applyEdit")
}

#[test]
fn the_code_action_inserts_the_answer_and_a_second_replaces_it() {
    let mut client = Client::start();
    client.open(URI, &EASY.replace('\n', "\r\n"));
    let action = client.actions(URI, (0, 0)).remove(0);
    assert_eq!(action["title"], "Synthesize invariant");
    client.request("workspace/executeCommand", action["command"].clone());
    let (version, edit) = applied(&mut client);
    assert_eq!((version, &edit["range"]), (json!(1), &range((6, 0), (6, 0))));
    let line = text(&edit["newText"]).strip_suffix("\r\n").expect("the file's line end");
    assert!(line.starts_with("(define-fun inv.candidate ((x Int)) Bool "), "{line}");

    let version = client.edit(URI, (6, 0), (6, 0), text(&edit["newText"]));
    assert_eq!(codes(&client.diagnostics(URI, version)), ["solved"]);
    client.command("insert", URI);
    let replacement = json!({ "range": range((6, 0), (6, line.len() as u32)), "newText": line });
    assert_eq!(applied(&mut client), (json!(version), replacement));
}

#[test]
fn a_quick_job_leaves_its_answer_and_its_omega() {
    let mut client = solved(EASY);
    client.event(URI, "omega");
    eventually("the job ends", || client.jobs().is_empty());
    let lenses = client.lenses(URI);
    assert!(lenses[0].starts_with("✓ proved in ") && lenses[2].starts_with("Ω≤"), "{lenses:?}");
    assert_eq!(lenses[1], "Insert");
    assert!(text(&client.hints(URI)[0]["label"]).starts_with("✓ "));
    assert!(!was_edited(&client));
}

#[test]
fn no_answer_goes_into_a_text_with_errors_or_another_meaning() {
    for (typed, refusal) in [("oops", "fix the errors"), ("7", "no answer")] {
        let mut client = solved(EASY);
        client.edit(URI, (2, 36), (2, 37), typed);
        client.command("insert", URI);
        let message = client.message();
        assert!(message.contains(refusal), "{message}");
        assert!(!was_edited(&client));
    }
}

#[test]
fn a_text_with_errors_starts_no_job() {
    let mut client = Client::start();
    client.open(URI, &EASY.replace("(= x 0)", "oops"));
    for command in ["synthesize", "omega"] {
        client.command(command, URI);
        assert_eq!(client.message(), "The file has errors: fix them first.");
    }
    assert!(client.jobs().is_empty());
}

#[test]
fn an_infeasible_problem_shows_its_trace_on_the_postcondition() {
    let mut client = Client::start();
    client.open(URI, &EASY.replace("(- 1)", "2"));
    client.command_with("synthesize", json!({ "uri": URI, "insert": true }));
    let infeasible = client.diagnostic(URI, "infeasible");
    let trace = "step 0: x = 0\nstep 1: x = 1\nstep 2: x = 2";
    assert!(text(&infeasible["message"]).ends_with(trace), "{infeasible}");
    assert_eq!(infeasible["range"], range((4, 12), (4, 16)));
    assert!(!was_edited(&client));
}

#[test]
fn omega_shows_each_level_without_a_search() {
    let mut client = Client::start();
    client.open(URI, EASY);
    client.command("omega", URI);
    let (message, report) = (client.message(), client.event(URI, "omega"));
    let named = message.lines().skip(1).map(|line| line.split(':').next().unwrap());
    let levels = report["levels"].as_array().unwrap();
    assert!(levels.len() > 1 && named.eq(levels.iter().map(|it| text(&it["name"]))), "{message}");
    eventually("the job ends", || client.lenses(URI)[0] == "Synthesize invariant");
    assert!(client.lenses(URI)[1].starts_with("Ω≤"));
}

#[test]
fn a_search_that_gives_up_offers_its_lemmas() {
    let mut client = Client::start();
    client.open(URI, ENDLESS);
    // A limit that struck before the first lemma would leave none, so it grows until there is one.
    for timeout in [1, 4, 16, 64] {
        client
            .command_with("synthesize", json!({ "uri": URI, "timeout": timeout, "insert": true }));
        if client.event(URI, "finished")["partial"].is_array() {
            break;
        }
    }
    eventually("the lens shows", || {
        client.lenses(URI).contains(&"Insert the proved lemmas".into())
    });
    assert!(!was_edited(&client));
    client.command("insert", URI);
    let (_, edit) = applied(&mut client);
    assert!(text(&edit["newText"]).starts_with("(define-fun inv.candidate ((up Bool) "), "{edit}");
}
