//! Edits, positions and the checker's diagnostics.

use serde_json::json;

use crate::client::{Client, range};
use crate::{EASY, URI, codes};

#[test]
fn a_typo_is_marked_and_cleared() {
    let mut client = Client::start();
    client.open(URI, EASY);
    assert!(client.diagnostics(URI, 1).is_empty());

    let version = client.edit(URI, (2, 34), (2, 35), "oops");
    let found = client.diagnostics(URI, version);
    assert_eq!(codes(&found), ["unknown-name"]);
    assert_eq!(found[0]["range"], range((2, 34), (2, 38)));
    assert_eq!((&found[0]["source"], &found[0]["severity"]), (&json!("sygus"), &json!(1)));

    let version = client.edit(URI, (2, 34), (2, 38), "x");
    assert!(client.diagnostics(URI, version).is_empty());
}

#[test]
fn columns_count_what_was_negotiated() {
    for (encoding, width) in [("utf-16", 3), ("utf-8", 6)] {
        for line_end in ["\n", "\r\n", "\r"] {
            let general = json!({ "positionEncodings": [encoding] });
            let mut client = Client::with_capabilities(json!({ "general": general }));
            assert_eq!(client.offered["capabilities"]["positionEncoding"], encoding);
            let lines = ["(synth-fun |é𝔽| () Int)", "(constraint (= |é𝔽| 1))", "(check-synth)"];
            client.open(URI, &lines.join(line_end));

            let column = "(constraint (= || ".len() as u32 + width;
            let version = client.edit(URI, (1, column), (1, column + 1), "|𝔽é|");
            let found = client.diagnostics(URI, version);
            assert_eq!(codes(&found), ["unknown-name"], "{encoding} {line_end:?}");
            assert_eq!(found[0]["range"], range((1, column), (1, column + width + 2)));
        }
    }
}

#[test]
fn positions_past_the_end_mean_the_end() {
    let mut client = Client::start();
    client.open(URI, "(synth-fun f () Int\r\n(constraint (= f 1))\r\n(check-synth");
    client.edit(URI, (0, 500), (0, 900), ") ; closed");
    let version = client.edit(URI, (70, 0), (80, 3), ")\n(constraint oops)");
    let found = client.diagnostics(URI, version);
    assert_eq!(codes(&found), ["unknown-name"]);
    assert_eq!(found[0]["range"], range((3, 12), (3, 16)));
}

#[test]
fn a_burst_of_keys_ends_as_a_fresh_open_does() {
    const TYPED: &str = "(constraint (= missing (+ 1 true))) ";
    let mut client = Client::start();
    client.open(URI, EASY);
    let mut version = 1;
    for (column, key) in (0..).zip(TYPED.chars()) {
        version = client.edit(URI, (6, column), (6, column), &key.to_string());
    }
    client.open("untitled:fresh", &EASY.replace("(check-synth)", &format!("{TYPED}(check-synth)")));
    let typed = client.diagnostics(URI, version);
    assert!(!typed.is_empty());
    assert_eq!(typed, client.diagnostics("untitled:fresh", 1));
}

#[test]
fn a_change_without_a_range_replaces_the_text() {
    let mut client = Client::start();
    client.open(URI, "(((");
    let (document, changes) = (json!({ "uri": URI, "version": 7 }), json!([{ "text": EASY }]));
    let params = json!({ "textDocument": document, "contentChanges": changes });
    client.notify("textDocument/didChange", params);
    assert!(client.diagnostics(URI, 7).is_empty());
}

#[test]
fn closing_clears_the_diagnostics_before_reopening_brings_them_back() {
    let mut client = Client::start();
    client.open(URI, "(((");
    assert!(!client.diagnostics(URI, 1).is_empty());
    client.close(URI);
    client.open(URI, "(((");
    let mut next =
        || client.wait("textDocument/publishDiagnostics", |_| true)["diagnostics"].take();
    assert_eq!(next(), json!([]));
    assert_ne!(next(), json!([]));
}
