//! A formatted text as small edits, so that the editor's cursors and marks stay in place.

use sygus_lang::{Analysis, Document, Span, TextEdit, format};

/// The edits that format a document, unless it has syntax errors. A byte-order mark stays.
pub(super) fn edits(analysis: &Analysis) -> Option<Vec<TextEdit>> {
    let text = analysis.syntax().text();
    Some(match text.strip_prefix('\u{feff}') {
        Some(clean) => {
            differences(clean, &format::file(&Document::for_reading(clean).analyze())?, text.len())
        }
        None => differences(text, &format::file(analysis)?, text.len()),
    })
}

/// The edits, in order, that turn `from` into `to`: one for each run of white space that differs.
/// Should anything else differ, the last edit replaces the rest. `from` ends at offset `end`.
fn differences(mut from: &str, mut to: &str, end: usize) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    while !(from.is_empty() && to.is_empty()) {
        let start = end - from.len();
        let (mut gone, mut added) = (blank(from), blank(to));
        let next = from[gone.len()..].chars().next();
        let kept = next.filter(|&next| to[added.len()..].starts_with(next));
        if kept.is_none() {
            (gone, added) = (from, to);
        }
        if gone != added {
            edits.push(TextEdit { span: Span::new(start, start + gone.len()), text: added.into() });
        }
        let kept = kept.map_or(0, char::len_utf8);
        (from, to) = (&from[gone.len() + kept..], &to[added.len() + kept..]);
    }
    edits
}

fn blank(text: &str) -> &str {
    &text[..text.len() - text.trim_ascii_start().len()]
}
