//! What a client sees of a job that is under way.

use std::time::Instant;

use crate::client::{eventually, is_alive, range, text};
use crate::{URI, client_with_endless_job, codes};

#[test]
fn candidates_counterexamples_and_omega_show_as_diagnostics_lenses_and_hints() {
    let (mut client, job) = client_with_endless_job();
    assert_eq!(client.diagnostic(URI, "candidate")["range"], range((3, 11), (3, 14)));
    assert!(text(&client.diagnostic(URI, "counterexample")["message"]).contains("x = "));
    for kind in ["candidate", "counterexample", "omega"] {
        client.event(URI, kind);
    }
    client.wait("textDocument/publishDiagnostics", |params| params.to_string().contains("Ω≤"));

    let lenses = client.lenses(URI);
    assert_eq!(lenses[0], "Cancel");
    assert!(lenses[1].starts_with("round ") && lenses[2].starts_with("Ω≤"), "{lenses:?}");

    let hints = client.hints(URI);
    let lines_of = |start: &str| -> Vec<u64> {
        let found = hints.iter().filter(|hint| text(&hint["label"]).starts_with(start));
        found.filter_map(|hint| hint["position"]["line"].as_u64()).collect()
    };
    assert_eq!(lines_of("? "), [3], "{hints:?}");
    assert_eq!(lines_of("Ω≤"), [3]);
    assert!([vec![4; 3], vec![5; 6], vec![8; 3]].contains(&lines_of("= ")), "{hints:?}");

    client.wait("workspace/codeLens/refresh", |_| true);
    client.wait("workspace/inlayHint/refresh", |_| true);
    client.wait("$/progress", |params| params["value"]["kind"] == "report");
    assert!(is_alive(job));
}

#[test]
fn comments_and_candidates_move_the_marks_and_keep_the_job() {
    let (mut client, job) = client_with_endless_job();
    client.diagnostic(URI, "candidate");
    let candidate = "(define-fun inv.candidate ((up Bool) (i Int) (x Int)) Bool up)\n";
    client.edit(URI, (10, 0), (10, 0), candidate);
    let version = client.edit(URI, (0, 0), (0, 0), "; two more\n\n");
    let found = client.diagnostics(URI, version);
    let moved = found.iter().find(|diagnostic| diagnostic["code"] == "candidate").unwrap();
    assert_eq!(moved["range"], range((5, 11), (5, 14)));
    assert_eq!(client.lenses(URI)[0], "Cancel");
    assert_eq!(client.jobs(), [job]);
}

#[test]
fn a_typo_shows_alone_and_its_repair_brings_the_marks_back() {
    let (mut client, job) = client_with_endless_job();
    client.diagnostic(URI, "candidate");
    let version = client.edit(URI, (4, 54), (4, 54), "oops ");
    assert_eq!(codes(&client.diagnostics(URI, version)), ["unknown-name"]);
    assert!(client.hints(URI).is_empty());
    assert_eq!(client.lenses(URI)[0], "Cancel");

    let version = client.edit(URI, (4, 54), (4, 59), "");
    assert!(codes(&client.diagnostics(URI, version)).contains(&"candidate"));
    assert_eq!(client.jobs(), [job]);
}

/// A slow machine can only lower the rate, so this is no timed test.
#[test]
fn updates_come_at_most_ten_times_a_second() {
    /// The opening, the queue, the launch, and the first candidate, counterexample and Ω.
    const UNPACED: f64 = 6.0;
    let start = Instant::now();
    let (mut client, _) = client_with_endless_job();
    client.event(URI, "candidate");
    eventually("a second has passed", || {
        !client.lenses(URI).is_empty() && start.elapsed().as_secs() > 0
    });
    for method in ["textDocument/publishDiagnostics", "workspace/codeLens/refresh", "$/progress"] {
        let sent = client.inbox.iter().filter(|message| message["method"] == method).count();
        let allowed = UNPACED + 10.0 * start.elapsed().as_secs_f64();
        assert!(sent > 0 && sent as f64 <= allowed, "{sent} of {method}");
    }
}
