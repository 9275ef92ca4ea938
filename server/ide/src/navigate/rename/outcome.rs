//! Checks the renamed text, and compares it with the present one.

use sygus_lang::{Analysis, DeclarationId, Document, Span, TextEdit};

use super::{Refusal, line_of};
use crate::navigate::occurrences::{name_at, occurrences};

/// `edits` are in order, and add or remove no line.
pub(super) fn check(before: &Analysis, edits: &[TextEdit]) -> Result<(), Refusal> {
    let text = before.syntax().text();
    let after = Document::for_reading(&TextEdit::apply_all(text, Span::new(0, text.len()), edits))
        .analyze();
    let errors =
        |analysis: &Analysis| analysis.diagnostics.iter().filter(|it| it.is_error()).count();
    let same_declarations =
        before.names.declarations().count() == after.names.declarations().count();
    let change = meanings(before).zip(meanings(&after)).find(|((_, old), (_, new))| old != new);
    if let Some(((_, _), (place, Some(captor)))) = change.filter(|_| same_declarations) {
        let (name, line) = (name_at(&after, place), line_of(&after, place));
        let declared = line_of(&after, after.names[captor].span);
        return Err(Refusal(format!(
            "`{name}` on line {line} would be captured by the `{name}` declared on line {declared}"
        )));
    }
    if change.is_none() && errors(&after) <= errors(before) {
        return Ok(());
    }
    let mut known = before.diagnostics.iter().filter(|it| it.is_error());
    let mut found = after.diagnostics.iter().filter(|it| it.is_error());
    Err(Refusal(match found.find(|new| known.next().is_none_or(|old| old.code != new.code)) {
        Some(error) => {
            format!("Line {} would have an error: {}", line_of(&after, error.span), error.message)
        }
        None => "The new name would change what other names refer to".into(),
    }))
}

/// Each node's place, and what it names. Renaming keeps the order of nodes and of declarations.
fn meanings(analysis: &Analysis) -> impl Iterator<Item = (Span, Option<DeclarationId>)> {
    let mut names = occurrences(analysis, |_| true).into_iter().peekable();
    analysis.syntax().root().descendants().map(move |node| {
        while names.next_if(|name| name.span.start < node.span().start).is_some() {}
        let name = names.next_if(|name| name.span.start == node.span().start);
        (node.span(), name.map(|name| name.declaration))
    })
}
