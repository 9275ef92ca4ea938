//! Starting and ending the server, bare clients and bad requests.

use serde_json::{Value, json};

use crate::client::{Client, eventually, is_alive};
use crate::{EASY, URI, client_with_endless_job};

#[test]
fn shutdown_and_exit_end_the_server_and_its_job() {
    let (mut client, job) = client_with_endless_job();
    client.request("shutdown", json!({}));
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_status().code(), Some(0));
    eventually("the job ends", || !is_alive(job));
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    let mut client = Client::start();
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_status().code(), Some(1));
}

#[test]
fn a_bare_client_gets_its_answer_and_is_asked_for_nothing() {
    let mut client = Client::with_capabilities(json!({}));
    client.open(URI, EASY);
    let command = client.actions(URI, (0, 0)).remove(0);
    assert_eq!(command["command"], "sygus.synthesize");
    client.request("workspace/executeCommand", command);
    assert!(client.message().contains("(define-fun inv "));
    client.diagnostic(URI, "solved");
    let unwanted = |message: &&Value| !message["id"].is_null() || message["method"] == "$/progress";
    assert_eq!(client.inbox.iter().find(unwanted), None);
    assert_eq!(client.files_left(), 0);
}

#[test]
fn bad_requests_are_refused_with_a_reason() {
    let mut client = Client::start();
    for (command, arguments, reason) in [
        ("sygus.cancel", json!([]), "takes one argument"),
        ("sygus.cancel", json!([{ "uri": URI }]), "is not open"),
        ("sygus.dance", json!([{ "uri": URI }]), "no command"),
    ] {
        let params = json!({ "command": command, "arguments": arguments });
        let response = client.call("workspace/executeCommand", params);
        assert!(response["error"]["message"].to_string().contains(reason), "{response}");
    }
    let lenses = client.request("textDocument/codeLens", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(lenses, Value::Null);
}
