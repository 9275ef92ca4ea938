//! Reads the client's frames ahead of tower-lsp, which would stop at the first malformed one.

use std::io::{self, BufRead, Read};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sygus_lang::MOST_BYTES;
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};

/// The request that stands in for a malformed frame, so that the error is sent like any reply.
pub(super) const MALFORMED: &str = "sygus/malformed";

/// Leaves room for JSON's escapes, so that a text past the limit still gets its diagnostic.
const LONGEST_BODY: u64 = 16 * MOST_BYTES as u64;
const LONGEST_HEADER: u64 = 1 << 20;
const LENGTH: &str = "content-length:";

/// What is wrong with a frame.
#[derive(Serialize, Deserialize)]
pub(super) struct Flaw {
    code: ErrorCode,
    reason: String,
}

impl From<Flaw> for Error {
    fn from(Flaw { code, reason }: Flaw) -> Error {
        Error { code, message: reason.into(), data: None }
    }
}

/// The next frame, in a form that tower-lsp accepts. Nothing at the end of the input.
pub(super) fn next(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let body = match read_headers(input)? {
        Headers::Ended => return Ok(None),
        Headers::Useless => refusal(Id::Null, ErrorCode::ParseError, "no valid Content-Length"),
        Headers::Length(length) => {
            let mut body = Vec::new();
            if (input.take(length).read_to_end(&mut body)? as u64) < length {
                return Ok(None);
            }
            vetted(readable(body))
        }
    };
    Ok(Some(format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()))
}

enum Headers {
    Length(u64),
    Useless,
    Ended,
}

/// The length may follow anything on its line, such as the rest of a body that was understated.
fn read_headers(input: &mut impl BufRead) -> io::Result<Headers> {
    let mut found = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(Headers::Ended);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once(LENGTH) {
            let length = value.trim().parse().ok().filter(|&length| length <= LONGEST_BODY);
            found = Some(length.map_or(Headers::Useless, Headers::Length));
        } else if !line.is_empty() {
            found.get_or_insert(Headers::Useless);
        } else if let Some(headers) = found {
            return Ok(headers);
        }
    }
}

/// Editors send a buffer's stray bytes and lone surrogates as they are. Dropping such a message
/// would leave the two sides with different texts, so each becomes a character of the same width.
fn readable(body: Vec<u8>) -> String {
    let mut text = String::from_utf8(body).unwrap_or_else(|error| {
        let chunks = error.as_bytes().utf8_chunks();
        chunks.map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len())).collect()
    });
    let mut at = 0;
    while let Some(found) = text.as_bytes().iter().skip(at).position(|&byte| byte == b'\\') {
        at += found;
        let unit =
            |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
        match (unit(at), unit(at + 6)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => at += 12,
            (Some(0xD800..0xE000), _) => text.replace_range(at..at + 6, "\\ufffd"),
            _ => at += 2,
        }
    }
    text
}

fn vetted(body: String) -> String {
    let mut message: Value = match serde_json::from_str(&body) {
        Ok(message) => message,
        Err(error) => return refusal(Id::Null, ErrorCode::ParseError, &error.to_string()),
    };
    let id = message.get("id").and_then(|id| Id::deserialize(id).ok()).unwrap_or_default();
    let flaw = match message.get("method") {
        Some(_) => serde_json::from_value::<Request>(message.take()).err(),
        None => serde_json::from_value::<Response>(message.take()).err(),
    };
    flaw.map_or(body, |error| refusal(id, ErrorCode::InvalidRequest, &error.to_string()))
}

fn refusal(id: Id, code: ErrorCode, reason: &str) -> String {
    tracing::warn!("the client sent a malformed message: {reason}");
    let params = Flaw { code, reason: format!("malformed message: {reason}") };
    json!({ "jsonrpc": "2.0", "id": id, "method": MALFORMED, "params": params }).to_string()
}
