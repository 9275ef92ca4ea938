//! From the protocol's positions to byte offsets.

use sygus_lang::Span;
use tower_lsp::lsp_types::{Position, Range};

use super::capabilities::Encoding;
use super::document::Revision;

/// A position past the end of its line means that end, and a line past the last means the end of
/// the text. One inside a character means its start.
pub(super) fn offset(revision: &Revision, position: Position) -> usize {
    let text = revision.document.text();
    let Some(line) = text.get_line(position.line as usize) else { return text.len_bytes() };
    let backwards = line.chars_at(line.len_chars()).reversed();
    let line_break = backwards.take_while(|c| matches!(c, '\r' | '\n')).count();
    let line = line.slice(..line.len_chars() - line_break);
    let column = position.character as usize;
    let characters = match revision.abilities.encoding {
        Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
        Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
    };
    text.line_to_byte(position.line as usize) + line.char_to_byte(characters)
}

pub(super) fn span(revision: &Revision, range: Range) -> Span {
    let (start, end) = (offset(revision, range.start), offset(revision, range.end));
    Span::new(start.min(end), start.max(end))
}
