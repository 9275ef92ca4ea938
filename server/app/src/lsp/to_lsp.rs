//! From the features' results to the protocol's types.

use sygus_ide::{Action, Effect, Hint, Lens, Mark};
use sygus_lang::{Severity, Span, TextEdit};
use tower_lsp::lsp_types as lsp;

use super::capabilities::Encoding;
use super::commands;
use super::document::Revision;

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

pub(super) fn diagnostic(revision: &Revision, mark: Mark) -> lsp::Diagnostic {
    lsp::Diagnostic {
        range: range(revision, mark.span),
        severity: Some(match mark.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Info => lsp::DiagnosticSeverity::INFORMATION,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(mark.code.into())),
        source: Some("sygus".into()),
        message: mark.message,
        ..Default::default()
    }
}

pub(super) fn lens(revision: &Revision, lens: Lens) -> lsp::CodeLens {
    let command = commands::encode(lens.title, lens.command, &revision.uri);
    lsp::CodeLens { range: range(revision, lens.span), command: Some(command), data: None }
}

pub(super) fn hint(revision: &Revision, hint: Hint) -> lsp::InlayHint {
    lsp::InlayHint {
        position: position(revision, hint.offset),
        label: hint.label.into(),
        tooltip: hint.tooltip.map(Into::into),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        data: None,
    }
}

/// Nothing if the action is not of a `wanted` kind, or the client has no way to take it.
pub(super) fn action(
    revision: &Revision,
    Action { title, effect }: Action,
    wanted: Option<&[lsp::CodeActionKind]>,
) -> Option<lsp::CodeActionOrCommand> {
    let (kind, edit, command) = match effect {
        Effect::Fix(edits) => {
            (lsp::CodeActionKind::QUICKFIX, Some(workspace_edit(revision, edits)), None)
        }
        Effect::Edit(edits) => {
            (lsp::CodeActionKind::REFACTOR_REWRITE, Some(workspace_edit(revision, edits)), None)
        }
        Effect::Run(command) => {
            let command = commands::encode(title.clone(), Some(command), &revision.uri);
            (lsp::CodeActionKind::REFACTOR_REWRITE, None, Some(command))
        }
    };
    let covers = |general: &lsp::CodeActionKind| {
        let rest = kind.as_str().strip_prefix(general.as_str());
        general.as_str().is_empty() || rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
    };
    if wanted.is_some_and(|wanted| !wanted.iter().any(covers)) {
        return None;
    }
    if !revision.abilities.action_literals {
        return command.map(Into::into);
    }
    Some(lsp::CodeAction { title, kind: Some(kind), edit, command, ..Default::default() }.into())
}

/// One edit of one document, which the client refuses if its text is no longer `revision`.
pub(super) fn workspace_edit(revision: &Revision, edits: Vec<TextEdit>) -> lsp::WorkspaceEdit {
    let uri = revision.uri.clone();
    let edits = edits.into_iter().map(|it| lsp::TextEdit::new(range(revision, it.span), it.text));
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
