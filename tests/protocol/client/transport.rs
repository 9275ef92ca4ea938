//! JSON-RPC messages in `Content-Length` frames.

use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use serde_json::Value;

pub(super) fn send(input: &mut ChildStdin, mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    input.write_all(&frame(message.to_string().as_bytes())).expect("the server reads its input");
}

pub(crate) fn frame(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

/// Reads on a thread, so that a wait can time out.
pub(super) fn listen(output: ChildStdout) -> Receiver<Value> {
    let (sender, receiver) = mpsc::channel();
    let mut output = BufReader::new(output);
    thread::spawn(move || {
        std::iter::from_fn(|| read(&mut output)).try_for_each(|m| sender.send(m).ok())
    });
    receiver
}

pub(crate) fn read(output: &mut impl BufRead) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let lengths = headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok());
    let mut body = vec![0; lengths.last()?];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).expect("the server writes JSON"))
}
