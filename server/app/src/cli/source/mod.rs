//! The one place where the command line reads files and turns their bytes into text.

mod encoding;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sygus_lang::{Document, MOST_BYTES};

use super::Failure;
use encoding::{Encoding, Undecodable};

/// A text, and what to call it in messages.
pub(super) struct Source {
    pub(super) name: String,
    pub(super) document: Document,
    encoding: Encoding,
}

/// A place as people count it: from 1, and in characters.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Source {
    pub(super) fn new(name: &str, text: &str) -> Source {
        let (name, encoding) = (name.to_owned(), Encoding::default());
        Source { name, document: Document::for_reading(text), encoding }
    }

    /// Reads a file, or stdin for `-`.
    pub(super) fn read(path: &Path) -> Result<Source, Failure> {
        let (name, bytes) = if is_stdin(path) {
            ("<stdin>".to_owned(), read_some(io::stdin()))
        } else {
            (path.display().to_string(), File::open(path).and_then(read_some))
        };
        let bytes =
            bytes.map_err(|error| Failure::BadInput(format!("cannot read {name}: {error}")))?;
        if bytes.len() > MOST_BYTES {
            let most = MOST_BYTES >> 20;
            return Err(Failure::BadInput(format!("{name} is larger than {most} MiB")));
        }
        let (text, encoding) = Encoding::decode(&bytes).map_err(|why| refuse(&name, why))?;
        Ok(Source { encoding, ..Source::new(&name, &text) })
    }

    /// The bytes for `text` in this file's own encoding, with its byte-order mark if it has one.
    pub(super) fn encode(&self, text: &str) -> Vec<u8> {
        self.encoding.encode(text)
    }

    /// Where the byte at `offset` is.
    pub(super) fn position(&self, offset: usize) -> Position {
        let text = self.document.text();
        let character = text.byte_to_char(offset.min(text.len_bytes()));
        let line = text.char_to_line(character);
        Position { line: line + 1, column: character - text.line_to_char(line) + 1 }
    }

    /// `file:line:column` for the byte at `offset`.
    pub(super) fn place(&self, offset: usize) -> String {
        let Position { line, column } = self.position(offset);
        format!("{}:{line}:{column}", self.name)
    }
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Stops one byte past the limit, since a pipe or a device may never end.
fn read_some(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn refuse(name: &str, why: Undecodable) -> Failure {
    Failure::BadInput(match why {
        Undecodable::Binary => format!("{name} is a binary file, not SyGuS text"),
        Undecodable::Utf32 => format!("{name} is in UTF-32; save it as UTF-8"),
        Undecodable::Damaged { encoding, before } => {
            let place = Source::new(name, &before).place(before.len());
            format!("{place}: this is not {encoding}, unlike the rest; save the file as UTF-8")
        }
    })
}
