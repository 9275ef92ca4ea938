//! Every way to stop a job ends its process.

use serde_json::json;

use crate::client::{Client, eventually, is_alive, kill, text};
use crate::{EASY, URI, client_with_endless_job, start_endless};

const IDLE: &str = "Synthesize invariant";

fn assert_stopped(client: &mut Client, reason: &str) {
    eventually("the job is reaped", || client.jobs().is_empty());
    let finished = client.event(URI, "finished");
    assert_eq!((text(&finished["outcome"]), text(&finished["reason"])), ("unknown", reason));
    client.wait("$/progress", |params| params["value"]["kind"] == "end");
}

#[test]
fn by_the_command() {
    let (mut client, _) = client_with_endless_job();
    client.command("cancel", URI);
    assert_stopped(&mut client, "cancelled");
    assert_eq!(client.lenses(URI)[0], IDLE);
}

#[test]
fn by_cancelling_the_progress() {
    let (mut client, _) = client_with_endless_job();
    start_endless(&mut client, "untitled:other");
    let begun = client.wait("$/progress", |params| params["value"]["kind"] == "begin");
    assert_eq!(begun["value"]["cancellable"], true);
    client.notify("window/workDoneProgress/cancel", json!({ "token": begun["token"] }));
    assert_eq!(client.event(URI, "finished")["reason"], "cancelled");
    eventually("one job is left", || client.jobs().len() == 1);
    assert_eq!(client.lenses("untitled:other")[0], "Cancel");
}

#[test]
fn by_a_change_of_meaning() {
    let (mut client, _) = client_with_endless_job();
    client.diagnostic(URI, "candidate");
    let version = client.edit(URI, (4, 54), (4, 54), "(> x 0) ");
    assert!(client.diagnostics(URI, version).is_empty());
    assert!(client.hints(URI).is_empty());
    assert_eq!(client.lenses(URI), [IDLE, "Ω by grammar"]);
    assert_stopped(&mut client, "the problem was changed");
}

#[test]
fn by_closing_the_file() {
    let (mut client, _) = client_with_endless_job();
    client.diagnostic(URI, "candidate");
    client.close(URI);
    assert_stopped(&mut client, "the document was closed");
    let last = client.wait("textDocument/publishDiagnostics", |params| params["version"].is_null());
    assert_eq!(last["diagnostics"], json!([]));
}

#[test]
fn by_starting_another() {
    let (mut client, first) = client_with_endless_job();
    client.command("synthesize", URI);
    client.event(URI, "started");
    eventually("only the new job is left", || matches!(client.jobs()[..], [job] if job != first));
}

#[test]
fn by_killing_the_server() {
    let (mut client, job) = client_with_endless_job();
    client.kill_server();
    eventually("the job ends", || !is_alive(job));
}

#[test]
fn a_job_killed_from_outside_is_unknown_and_the_next_one_works() {
    let (mut client, job) = client_with_endless_job();
    kill(job);
    let unknown = client.diagnostic(URI, "unknown");
    assert!(text(&unknown["message"]).contains("SIGKILL"), "{unknown}");
    assert_eq!(client.event(URI, "finished")["outcome"], "unknown");
    assert_eq!(client.lenses(URI)[0], IDLE);

    client.command("synthesize", URI);
    client.event(URI, "started");
    client.edit(URI, (0, 0), (99, 0), EASY);
    client.command("synthesize", URI);
    client.diagnostic(URI, "solved");
}
