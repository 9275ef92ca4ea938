//! Edits that keep a text's layout and line ends.

use crate::lines::{BLANKS, LINE_BREAKS, indentation, line_end};
use crate::{Span, TextEdit};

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
    let next_line = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(LINE_BREAKS));
    let next_line = next_line.filter(|_| indentation(text, form.start).is_some());
    let end = next_line.map_or(form.end, |rest| text.len() - rest.len());
    TextEdit::replace(Span::new(start, end), "")
}
