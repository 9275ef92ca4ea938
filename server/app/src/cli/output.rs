//! The two output streams. Unlike `println!`, nothing here panics when one is closed.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;
pub(super) use sygus_ide::counted;

use super::Failure;

/// Prints a line of the command's result on stdout, and flushes it.
pub(super) fn result(line: impl Display) -> Result<(), Failure> {
    bytes(format!("{line}\n").as_bytes())
}

/// Writes exactly these bytes on stdout, and flushes them.
pub(super) fn bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(Failure::Output)
}

/// Prints a value on stdout as one line of JSON.
pub(super) fn json(value: &impl Serialize) -> Result<(), Failure> {
    result(serde_json::to_string(value).map_err(|error| Failure::Output(error.into()))?)
}

/// Prints a line for people on stderr. The result is still worth having if nobody reads this.
pub(super) fn remark(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
