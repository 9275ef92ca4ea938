//! From byte offsets to lines and columns.

use sygus_lang::Span;
use tower_lsp::lsp_types as lsp;

use crate::lsp::capabilities::Encoding;
use crate::lsp::document::Revision;

pub(super) fn position(revision: &Revision, offset: usize) -> lsp::Position {
    let text = revision.document.text();
    let offset = offset.min(text.len_bytes());
    let line = text.byte_to_line(offset);
    let bytes = offset - text.line_to_byte(line);
    let column = match revision.abilities.encoding {
        Encoding::Utf8 => bytes,
        Encoding::Utf16 => {
            let line = text.line(line);
            line.char_to_utf16_cu(line.byte_to_char(bytes))
        }
    };
    lsp::Position::new(line as u32, column as u32)
}

pub(super) fn range(revision: &Revision, span: Span) -> lsp::Range {
    lsp::Range::new(position(revision, span.start), position(revision, span.end))
}

/// Converts many places. If they come in order, that takes one pass over the text.
pub(super) struct Walk<'a> {
    revision: &'a Revision,
    text: &'a [u8],
    offset: usize,
    position: lsp::Position,
}

impl<'a> Walk<'a> {
    pub(super) fn new(revision: &'a Revision) -> Self {
        let text = revision.document.syntax().text().as_bytes();
        Self { revision, text, offset: 0, position: lsp::Position::default() }
    }

    pub(super) fn range(&mut self, span: Span) -> lsp::Range {
        lsp::Range::new(self.advance(span.start), self.advance(span.end))
    }

    fn advance(&mut self, offset: usize) -> lsp::Position {
        if offset < self.offset {
            return position(self.revision, offset);
        }
        for (index, &byte) in self.text.iter().enumerate().take(offset).skip(self.offset) {
            if byte == b'\n' || (byte == b'\r' && self.text.get(index + 1) != Some(&b'\n')) {
                self.position = lsp::Position::new(self.position.line + 1, 0);
            } else {
                self.position.character += match (self.revision.abilities.encoding, byte) {
                    // A character counts at its first byte, and twice if it has four.
                    (Encoding::Utf16, 0x80..0xC0) => 0,
                    (Encoding::Utf16, 0xF0..) => 2,
                    _ => 1,
                };
            }
        }
        self.offset = offset;
        self.position
    }
}
