//! The one place where the command line reads files and turns their bytes into text.

use std::path::Path;
use std::{fs, io};

use sygus_lang::Document;

use super::Failure;

/// A text, and what to call it in messages.
pub(super) struct Source {
    pub(super) name: String,
    pub(super) document: Document,
}

/// A place as people count it: from 1, and in characters.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Source {
    pub(super) fn new(name: &str, text: &str) -> Source {
        Source { name: name.to_owned(), document: Document::new(text) }
    }

    /// Reads a file, or stdin for `-`.
    pub(super) fn read(path: &Path) -> Result<Source, Failure> {
        let (name, bytes) = if is_stdin(path) {
            ("<stdin>".to_owned(), read_stdin())
        } else {
            (path.display().to_string(), fs::read(path))
        };
        let bytes =
            bytes.map_err(|error| Failure::BadInput(format!("cannot read {name}: {error}")))?;
        Ok(Source::new(&name, decode(&name, &bytes)?))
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

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::Read::read_to_end(&mut io::stdin(), &mut bytes)?;
    Ok(bytes)
}

fn decode<'a>(name: &str, bytes: &'a [u8]) -> Result<&'a str, Failure> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes).map_err(|error| {
        let valid = &bytes[..error.valid_up_to()];
        let place = Source::new(name, &String::from_utf8_lossy(valid)).place(valid.len());
        Failure::BadInput(format!("{place}: this is not UTF-8 text; save the file as UTF-8"))
    })
}
