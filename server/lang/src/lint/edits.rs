//! Edits that keep a text's layout and line ends.

use crate::{Span, TextEdit};

const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The line end that `text` uses.
pub(super) fn line_end(text: &str) -> &'static str {
    match text.find(LINE_ENDS).map(|start| &text[start..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// The blanks before `offset`, if nothing else precedes it on its line.
fn indentation(text: &str, offset: usize) -> Option<&str> {
    let before = text[..offset].trim_end_matches(BLANKS);
    (before.is_empty() || before.ends_with(LINE_ENDS)).then(|| &text[before.len()..offset])
}

/// Puts `form` before the form at `offset`, on a line of its own if that one begins a line.
pub(super) fn insert_before(text: &str, offset: usize, form: &str) -> TextEdit {
    match indentation(text, offset) {
        Some(blanks) => TextEdit::insert(offset, format!("{form}{}{blanks}", line_end(text))),
        None => TextEdit::insert(offset, format!("{form} ")),
    }
}

/// Removes a form, with its line if nothing else is on it.
pub(super) fn remove(text: &str, form: Span) -> TextEdit {
    let start = text[..form.start].trim_end_matches(BLANKS).len();
    let after = text[form.end..].trim_start_matches(BLANKS);
    let next_line = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(LINE_ENDS));
    let next_line = next_line.filter(|_| indentation(text, form.start).is_some());
    let end = next_line.map_or(form.end, |rest| text.len() - rest.len());
    TextEdit::replace(Span::new(start, end), "")
}
