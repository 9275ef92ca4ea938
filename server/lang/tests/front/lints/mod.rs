//! Warnings, hints and quick fixes.

mod fixes;
mod manual;
mod other_texts;
mod warnings;

use sygus_lang::{Diagnostic, Document, Fix};

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    Document::new(text).analyze().diagnostics
}

fn apply(text: &str, fix: &Fix) -> String {
    let mut edits = fix.edits.clone();
    edits.sort_by_key(|edit| edit.span);
    assert!(edits.is_sorted_by(|a, b| a.span.end <= b.span.start), "{edits:?}");
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

#[track_caller]
fn is_quiet(text: &str) {
    assert_eq!(crate::render(text, &diagnostics(text)), "", "{text}");
}

/// The only diagnostic of `text`, which has this code and marks this text.
#[track_caller]
fn only(text: &str, code: &str, marked: &str) -> Diagnostic {
    let mut found = diagnostics(text);
    let summary: Vec<_> = found.iter().map(|d| (d.code.as_str(), &text[d.span.range()])).collect();
    assert_eq!(summary, [(code, marked)], "{text}");
    found.remove(0)
}

/// Checks that `text` has one diagnostic, that each of its fixes leaves none, and that the first
/// one's result holds `mended`.
#[track_caller]
fn mends(text: &str, code: &str, marked: &str, mended: &str) {
    let fixes = only(text, code, marked).fixes;
    let results: Vec<_> = fixes.iter().map(|fix| apply(text, fix)).collect();
    assert!(results.first().is_some_and(|first| first.contains(mended)), "{text}\n{results:#?}");
    results.iter().for_each(|result| is_quiet(result));
}
