//! Declarations and uses, as one list.

use sygus_lang::{Analysis, DeclarationId, Span};

/// A place where a declared name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// The name as written.
    pub span: Span,
    /// What it declares or refers to.
    pub declaration: DeclarationId,
    /// Whether it is the declaration itself.
    pub declares: bool,
}

/// The occurrences of the `wanted` declarations, in order, one for each place.
pub(super) fn occurrences(
    analysis: &Analysis,
    wanted: impl Fn(DeclarationId) -> bool,
) -> Vec<Occurrence> {
    let occurrence = |span, declaration, declares| Occurrence { span, declaration, declares };
    let declared = analysis.names.declarations().map(|(id, it)| occurrence(it.span, id, true));
    let uses = analysis.names.references().iter();
    let used = uses.map(|it| occurrence(it.span, it.declaration, false));
    let mut all: Vec<_> = declared.chain(used).filter(|it| wanted(it.declaration)).collect();
    all.sort_by_key(|it| it.span);
    all.dedup_by_key(|it| it.span);
    all
}

/// The occurrence under the cursor. Between two names, it is the one that starts there.
pub(super) fn occurrence_at(analysis: &Analysis, offset: usize) -> Option<Occurrence> {
    occurrences(analysis, |_| true).into_iter().rfind(|it| it.span.touches(offset))
}

/// The name at `span`, without its bars.
pub(super) fn name_at(analysis: &Analysis, span: Span) -> &str {
    analysis.syntax().text()[span.range()].trim_matches('|')
}
