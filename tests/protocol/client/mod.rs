//! A small LSP client that drives the real binary.

mod processes;
mod transport;

use std::collections::HashMap;
use std::io::Write;
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

pub(crate) use processes::{children, eventually, is_alive, kill};
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};
pub(crate) use transport::{frame, read};

/// Long enough for a loaded machine. It only stops a test that hangs.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Client {
    server: Child,
    /// The server's working and temporary folder.
    scratch: TempDir,
    input: ChildStdin,
    output: Receiver<Value>,
    next_id: i64,
    versions: HashMap<String, i64>,
    /// The server's reply to `initialize`.
    pub(crate) offered: Value,
    /// What `workspace/configuration` is answered with.
    pub(crate) settings: Value,
    /// Everything that the server has sent and no wait has taken, oldest first.
    pub(crate) inbox: Vec<Value>,
}

impl Client {
    /// A client with every capability that the server uses, and UTF-16 positions.
    pub(crate) fn start() -> Self {
        let literals = json!({ "codeActionKind": { "valueSet": ["quickfix", "refactor"] } });
        Self::with_capabilities(json!({
            "window": { "workDoneProgress": true },
            "textDocument": {
                "codeAction": { "codeActionLiteralSupport": literals },
                "publishDiagnostics": { "tagSupport": { "valueSet": [1] } },
            },
            "workspace": {
                "applyEdit": true,
                "configuration": true,
                "workspaceEdit": { "documentChanges": true },
                "codeLens": { "refreshSupport": true },
                "inlayHint": { "refreshSupport": true },
            },
        }))
    }

    pub(crate) fn with_capabilities(capabilities: Value) -> Self {
        let (mut command, scratch) =
            (Command::new(env!("CARGO_BIN_EXE_sygus")), tempdir().unwrap());
        command.env("TMPDIR", scratch.path()).current_dir(scratch.path());
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().expect("the server starts");
        let mut client = Self {
            input: server.stdin.take().unwrap(),
            output: transport::listen(server.stdout.take().unwrap()),
            server,
            scratch,
            next_id: 0,
            versions: HashMap::new(),
            offered: Value::Null,
            settings: Value::Null,
            inbox: Vec::new(),
        };
        client.offered = client.request("initialize", json!({ "capabilities": capabilities }));
        client.notify("initialized", json!({}));
        client
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        transport::send(&mut self.input, json!({ "method": method, "params": params }));
    }

    /// The whole response, be it a result or an error.
    pub(crate) fn call(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params);
        self.response(id)
    }

    /// Sends a request without waiting, and gives its id.
    pub(crate) fn send(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        let id = self.next_id;
        transport::send(&mut self.input, json!({ "id": id, "method": method, "params": params }));
        id.into()
    }

    pub(crate) fn response(&mut self, id: Value) -> Value {
        self.take("response", |message| message["id"] == id && message["method"].is_null())
    }

    pub(crate) fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).expect("the server reads its input");
    }

    pub(crate) fn files_left(&self) -> usize {
        self.scratch.path().read_dir().unwrap().count()
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.call(method, params);
        assert!(response["error"].is_null(), "{method} failed: {response}");
        response["result"].take()
    }

    /// Takes the parameters of the oldest message of `method` that are `wanted`.
    pub(crate) fn wait(&mut self, method: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        let matches = |message: &Value| message["method"] == method && wanted(&message["params"]);
        self.take(method, matches)["params"].take()
    }

    fn take(&mut self, what: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(position) = self.inbox.iter().position(&wanted) {
            return self.inbox.remove(position);
        }
        let deadline = Instant::now() + PATIENCE;
        loop {
            let left = deadline.saturating_duration_since(Instant::now());
            let message = self.output.recv_timeout(left).unwrap_or_else(|error| {
                let last = &self.inbox[self.inbox.len().saturating_sub(8)..];
                panic!("no fitting {what} ({error}); the last messages: {}", json!(last))
            });
            self.acknowledge(&message);
            if wanted(&message) {
                return message;
            }
            self.inbox.push(message);
        }
    }

    fn acknowledge(&mut self, message: &Value) {
        let (Some(id), Some(method)) = (message.get("id"), message["method"].as_str()) else {
            return;
        };
        let result = match method {
            "workspace/applyEdit" => json!({ "applied": true }),
            "workspace/configuration" => json!([self.settings]),
            _ => Value::Null,
        };
        transport::send(&mut self.input, json!({ "id": id, "result": result }));
    }

    pub(crate) fn open(&mut self, uri: &str, text: &str) {
        self.versions.insert(uri.into(), 1);
        let item = json!({ "uri": uri, "languageId": "sygus", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// Replaces what lies between two (line, column) positions. Returns the new version.
    pub(crate) fn edit(&mut self, uri: &str, from: (u32, u32), to: (u32, u32), text: &str) -> i64 {
        let version = self.versions[uri] + 1;
        self.versions.insert(uri.into(), version);
        let document = json!({ "uri": uri, "version": version });
        let changes = json!([{ "range": range(from, to), "text": text }]);
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        version
    }

    pub(crate) fn close(&mut self, uri: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    }

    /// Runs `sygus.NAME` on a document.
    pub(crate) fn command(&mut self, name: &str, uri: &str) {
        self.command_with(name, json!({ "uri": uri }));
    }

    pub(crate) fn command_with(&mut self, name: &str, argument: Value) {
        let params = json!({ "command": format!("sygus.{name}"), "arguments": [argument] });
        self.request("workspace/executeCommand", params);
    }

    /// The first diagnostics that were published for a version.
    pub(crate) fn diagnostics(&mut self, uri: &str, version: i64) -> Vec<Value> {
        let wanted = |params: &Value| params["uri"] == uri && params["version"] == version;
        list(self.wait("textDocument/publishDiagnostics", wanted)["diagnostics"].take())
    }

    /// Waits for a diagnostic with this code.
    pub(crate) fn diagnostic(&mut self, uri: &str, code: &str) -> Value {
        let find = |params: &Value| {
            params["diagnostics"].as_array()?.iter().find(|it| it["code"] == code).cloned()
        };
        let wanted = |params: &Value| params["uri"] == uri && find(params).is_some();
        find(&self.wait("textDocument/publishDiagnostics", wanted)).unwrap()
    }

    /// Waits for a `sygus/event` of this kind.
    pub(crate) fn event(&mut self, uri: &str, kind: &str) -> Value {
        self.wait("sygus/event", |params| params["uri"] == uri && params["event"] == kind)
    }

    /// Waits for a message to the user.
    pub(crate) fn message(&mut self) -> String {
        text(&self.wait("window/showMessage", |_| true)["message"]).into()
    }

    /// The titles of the lenses.
    pub(crate) fn lenses(&mut self, uri: &str) -> Vec<String> {
        let lenses =
            self.request("textDocument/codeLens", json!({ "textDocument": { "uri": uri } }));
        list(lenses).iter().map(|lens| text(&lens["command"]["title"]).into()).collect()
    }

    pub(crate) fn hints(&mut self, uri: &str) -> Vec<Value> {
        let params = json!({ "textDocument": { "uri": uri }, "range": range((0, 0), (9999, 0)) });
        list(self.request("textDocument/inlayHint", params))
    }

    pub(crate) fn actions(&mut self, uri: &str, at: (u32, u32)) -> Vec<Value> {
        let (document, context) = (json!({ "uri": uri }), json!({ "diagnostics": [] }));
        let params =
            json!({ "textDocument": document, "range": range(at, at), "context": context });
        list(self.request("textDocument/codeAction", params))
    }

    /// The server's child processes, with those that it has not reaped.
    pub(crate) fn jobs(&self) -> Vec<u32> {
        processes::children(self.server.id())
    }

    /// A figure of the server's memory, such as `VmHWM`.
    #[allow(dead_code, reason = "only a benchmark reads it")]
    pub(crate) fn server_kibibytes(&self, field: &str) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id())).unwrap();
        let value = status.lines().find_map(|line| line.strip_prefix(field)?.strip_prefix(':'));
        value.and_then(|it| it.split_whitespace().next()?.parse().ok()).expect("a size in kB")
    }

    pub(crate) fn kill_server(&mut self) {
        self.server.kill().unwrap();
    }

    /// Waits for the server to end while its stdin is still open.
    pub(crate) fn exit_status(&mut self) -> ExitStatus {
        eventually("the server exits", || self.server.try_wait().unwrap().is_some());
        self.server.wait().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub(crate) fn range(from: (u32, u32), to: (u32, u32)) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(from), "end": position(to) })
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("not a string: {value}"))
}

fn list(value: Value) -> Vec<Value> {
    serde_json::from_value(value).expect("a list")
}
