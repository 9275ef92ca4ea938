//! Navigation and renaming.

mod capture;
mod places;
mod rename;
mod structure;

use sygus_lang::Span;

/// `text` with each span, in order, replaced by what `change` makes of it.
fn rewritten<T>(
    text: &str,
    places: impl IntoIterator<Item = (Span, T), IntoIter: DoubleEndedIterator>,
    change: impl Fn(&str, T) -> String,
) -> String {
    let mut result = text.to_owned();
    for (span, what) in places.into_iter().rev() {
        result.replace_range(span.range(), &change(&text[span.range()], what));
    }
    result
}

/// The text after a rename at the cursor, or the refusal.
fn renamed(marked: &str, name: &str) -> Result<String, String> {
    let (text, offset) = crate::at_cursor(marked);
    let edits = sygus_ide::navigate::rename(&crate::analyze(&text), offset, name);
    let edits = edits.map_err(|refusal| refusal.0)?.into_iter().map(|it| (it.span, it.text));
    Ok(rewritten(&text, edits, |_, new| new))
}
