//! Diagnostics, lenses and hints.

use sygus_ide::{Hint, Lens, Mark};
use sygus_lang::Severity;
use tower_lsp::lsp_types as lsp;

use super::positions::{position, range};
use crate::lsp::commands;
use crate::lsp::document::Revision;

/// More than this slows editors down, and nobody reads them.
const MOST_DIAGNOSTICS: usize = 1000;

/// If there are too many, the gravest are kept.
pub(in crate::lsp) fn diagnostics(
    revision: &Revision,
    mut marks: Vec<Mark>,
) -> Vec<lsp::Diagnostic> {
    if marks.len() > MOST_DIAGNOSTICS {
        // A job's marks come last, and must not be crowded out by warnings about unused names.
        marks.sort_by_key(|mark| (is_unnecessary(mark), mark.severity));
        marks.truncate(MOST_DIAGNOSTICS);
    }
    marks.into_iter().map(|mark| diagnostic(revision, mark)).collect()
}

fn is_unnecessary(mark: &Mark) -> bool {
    mark.code.starts_with("unused-") || mark.code.starts_with("unreachable-")
}

fn diagnostic(revision: &Revision, mark: Mark) -> lsp::Diagnostic {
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
        tags: (revision.abilities.diagnostic_tags && is_unnecessary(&mark))
            .then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        message: mark.message,
        ..Default::default()
    }
}

pub(in crate::lsp) fn lens(revision: &Revision, lens: Lens) -> lsp::CodeLens {
    let command = commands::encode(lens.title, lens.command, &revision.uri);
    lsp::CodeLens { range: range(revision, lens.span), command: Some(command), data: None }
}

pub(in crate::lsp) fn hint(revision: &Revision, hint: Hint) -> lsp::InlayHint {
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
