//! Changes to the text.

use sygus_lang::TextEdit;
use tower_lsp::lsp_types as lsp;

use super::positions::Walk;
use crate::lsp::document::Revision;

pub(in crate::lsp) fn edits(revision: &Revision, edits: Vec<TextEdit>) -> Vec<lsp::TextEdit> {
    let mut walk = Walk::new(revision);
    edits.into_iter().map(|it| lsp::TextEdit::new(walk.range(it.span), it.text)).collect()
}

/// One edit of one document, which the client refuses if its text is no longer `revision`.
pub(in crate::lsp) fn workspace_edit(
    revision: &Revision,
    edits: Vec<TextEdit>,
) -> lsp::WorkspaceEdit {
    let uri = revision.uri.clone();
    let edits = self::edits(revision, edits).into_iter();
    if !revision.abilities.versioned_edits {
        return lsp::WorkspaceEdit::new([(uri, edits.collect())].into());
    }
    let edit = lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier::new(uri, revision.version),
        edits: edits.map(lsp::OneOf::Left).collect(),
    };
    let document_changes = Some(lsp::DocumentChanges::Edits(vec![edit]));
    lsp::WorkspaceEdit { document_changes, ..Default::default() }
}
