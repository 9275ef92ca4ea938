//! Clients that send nonsense, race ahead, stop reading or go away.

use std::io::{BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::client::{self, Client, children, eventually, frame, is_alive, range};
use crate::fuzz::ask_everything;
use crate::{EASY, ENDLESS, URI, codes};

#[test]
fn a_malformed_frame_gets_an_error_and_the_next_is_served() {
    let mut client = Client::start();
    client.open(URI, EASY);
    for (bytes, id, code) in [
        (frame(b"{ not json"), Value::Null, -32700),
        (frame(b""), Value::Null, -32700),
        (frame(b"[1, 2]"), Value::Null, -32600),
        (frame(br#"{"id": "a", "method": "shutdown"}"#), json!("a"), -32600),
        (frame(br#"{"jsonrpc": "2.0", "id": "b", "method": 5}"#), json!("b"), -32600),
        (frame(&[b'['; 100_000]), Value::Null, -32700),
        (b"Content-Length: many\r\n\r\n{}".into(), Value::Null, -32700),
        (b"Content-Length: 99999999999999\r\n\r\n".into(), Value::Null, -32700),
        (b"Content-Type: text\r\n\r\n".into(), Value::Null, -32700),
        (b"Content-Length: 3\r\n\r\n{\"understated\": 1}".into(), Value::Null, -32700),
    ] {
        client.send_bytes(&bytes);
        assert_eq!(client.response(id)["error"]["code"], code);
        assert_eq!(client.lenses(URI)[0], "Synthesize invariant");
    }
}

#[test]
fn stray_bytes_and_lone_surrogates_keep_their_columns() {
    let mut client = Client::start();
    for odd in [&b"\xe9\xff"[..], br"\ud83d\u0041", br"\ud83d\ude00", br"\\\udc00"] {
        let start = format!(
            r#"{{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {{"textDocument":
               {{"uri": "{URI}", "languageId": "sygus", "version": 1, "text": "(declare-var |"#
        );
        client.send_bytes(&frame(&[start.as_bytes(), odd, br#"| Itn)"}}}"#].concat()));
        assert_eq!(client.diagnostics(URI, 1)[0]["range"], range((0, 18), (0, 21)));
    }
}

#[test]
fn unknown_methods_and_wrong_parameters_are_refused() {
    let mut client = Client::start();
    client.notify("sygus/dance", json!({}));
    client.notify("textDocument/didChange", json!({ "textDocument": 3 }));
    for (method, code) in
        [("sygus/dance", -32601), ("$/dance", -32601), ("textDocument/hover", -32602)]
    {
        assert_eq!(client.call(method, json!({}))["error"]["code"], code, "{method}");
    }
}

#[test]
fn every_request_is_answered_for_closed_untitled_and_deep_documents() {
    let mut client = Client::with_capabilities(json!({}));
    let deep = format!("(assume {}true{})", "(not ".repeat(9000), ")".repeat(9000));
    client.open("untitled:Untitled-1", EASY);
    client.open("untitled:deep", &format!("{deep}\n{EASY}"));
    client.open(URI, EASY);
    client.close(URI);
    for uri in [URI, "untitled:Untitled-1", "untitled:deep"] {
        for at in [(0, 45_009), (1, 12), (u32::MAX, u32::MAX)] {
            ask_everything(&mut client, uri, at);
        }
    }
    client.command("synthesize", "untitled:Untitled-1");
    client.diagnostic("untitled:Untitled-1", "solved");
}

#[test]
fn a_text_past_the_limit_gets_one_error_until_it_is_shortened() {
    let mut client = Client::start();
    let blank = 64 << 20;
    client.open(URI, &format!("{}\n{EASY}", " ".repeat(blank)));
    assert_eq!(codes(&client.diagnostics(URI, 1)), ["limit-exceeded"]);
    ask_everything(&mut client, URI, (2, 12));
    let version = client.edit(URI, (0, 0), (1, 0), "");
    assert!(!codes(&client.diagnostics(URI, version)).contains(&"limit-exceeded"));
    assert_eq!(client.lenses(URI)[0], "Synthesize invariant");
}

#[test]
fn a_request_is_about_the_text_that_it_was_sent_for() {
    let mut client = Client::start();
    client.open(URI, &format!("(declare-var a Int)\n(declare-var b Int)\n{}", EASY.repeat(200)));
    let version = client.edit(URI, (0, 0), (0, 0), "\n");
    let (document, position) = (json!({ "uri": URI }), json!({ "line": 2, "character": 13 }));
    let params = json!({ "textDocument": document, "position": position, "newName": "c" });
    let id = client.send("textDocument/rename", params);
    client.edit(URI, (0, 0), (0, 0), "\n");
    let change = client.response(id)["result"]["documentChanges"][0].take();
    assert_eq!(change["textDocument"]["version"], version);
    assert_eq!(change["edits"][0]["range"], range((2, 13), (2, 14)));
}

#[test]
fn only_what_the_client_declares_is_used() {
    let mut client = Client::with_capabilities(json!({ "workspace": {
        "codeLens": { "refreshSupport": true },
        "didChangeConfiguration": { "dynamicRegistration": true },
    }}));
    client.wait("client/registerCapability", |_| true);
    assert_eq!(client.offered["capabilities"]["renameProvider"], true);
    client.open(URI, &EASY.replace("(check-synth)", "(declare-var unused Int) (check-synth)"));
    assert!(client.diagnostics(URI, 1).iter().all(|found| found.get("tags").is_none()));
    client.command("synthesize", URI);
    client.diagnostic(URI, "solved");
    let mut refreshes =
        client.inbox.iter().filter(|it| it["method"] == "workspace/codeLens/refresh");
    assert_eq!(refreshes.next().unwrap().get("params"), None);
}

fn tell(server: &mut Child, mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    server.stdin.as_ref().unwrap().write_all(&frame(message.to_string().as_bytes())).unwrap();
}

fn order(server: &mut Child, id: i64, command: &str) {
    let params = json!({ "command": command, "arguments": [{ "uri": URI, "timeout": 0 }] });
    tell(server, json!({ "id": id, "method": "workspace/executeCommand", "params": params }));
}

fn open(server: &mut Child, uri: &str, text: &str) {
    let item = json!({ "uri": uri, "languageId": "sygus", "version": 1, "text": text });
    tell(server, json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }));
}

/// A server whose output nobody has read since it was initialized, and its endless job.
fn unread_server() -> (Child, u32) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sygus"));
    command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut server = command.spawn().unwrap();
    tell(&mut server, json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }));
    client::read(&mut BufReader::new(server.stdout.as_mut().unwrap()));
    open(&mut server, URI, ENDLESS);
    order(&mut server, 2, "sygus.synthesize");
    eventually("the job starts", || !children(server.id()).is_empty());
    let job = children(server.id())[0];
    (server, job)
}

#[test]
fn a_client_that_stops_reading_can_cancel_and_later_gets_everything() {
    let (mut server, job) = unread_server();
    // Their diagnostics are several times what the pipe and the buffers hold.
    let mut unseen = Vec::from_iter((0..10).map(|n| format!("untitled:{n}")));
    unseen.iter().for_each(|uri| open(&mut server, uri, &"(assume 1)\n".repeat(1000)));
    std::thread::sleep(std::time::Duration::from_millis(500));
    order(&mut server, 3, "sygus.cancel");
    eventually("the job ends", || !is_alive(job));

    let (mut output, mut is_cancelled) = (BufReader::new(server.stdout.take().unwrap()), false);
    while !unseen.is_empty() || !is_cancelled {
        let params = client::read(&mut output).expect("the server goes on")["params"].take();
        unseen.retain(|uri| params["uri"] != *uri || params["diagnostics"].is_null());
        is_cancelled |= params["reason"] == "cancelled";
    }
    assert!(server.wait().unwrap().success());
}

#[test]
fn a_closed_output_ends_the_server_and_its_job_quietly() {
    let (mut server, job) = unread_server();
    server.stdout = None;
    open(&mut server, "untitled:1", "typo");
    eventually("the server and the job end", || !is_alive(server.id()) && !is_alive(job));
    assert_eq!(String::from_utf8(server.wait_with_output().unwrap().stderr).unwrap(), "");
}
