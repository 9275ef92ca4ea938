//! Conversion to version 2.1 and to SMT-LIB.

mod forms;
mod grammars;
mod rewriter;
mod scripts;

pub use scripts::{to_chc, to_smt2};

use crate::{Analysis, Code, Diagnostic, Span, TextEdit};
use rewriter::Rewriter;

/// The edits, in order, that put each version 1 form into version 2.1. Comments stay.
///
/// # Errors
/// The text's first error, or the first form that has no equivalent.
pub fn to_version_2(analysis: &Analysis) -> Result<Vec<TextEdit>, Diagnostic> {
    if let Some(error) = analysis.diagnostics.iter().find(|found| found.is_error()) {
        return Err(error.clone());
    }
    let root = analysis.syntax().root();
    let edits = Rewriter::new(analysis).edits(root)?;
    if edits.is_empty() {
        return Ok(edits);
    }
    // Version 1 allows these too, but alone they do not mark a file as old.
    let mut rewriter = Rewriter::new(analysis);
    rewriter.rename_shadowing_functions(analysis);
    rewriter.admit_integers();
    if rewriter.substitutes.is_empty() { Ok(edits) } else { rewriter.edits(root) }
}

/// The whole text in version 2.1.
///
/// # Errors
/// As for [`to_version_2`].
pub fn version_2_text(analysis: &Analysis) -> Result<String, Diagnostic> {
    Ok(rewriter::edited(analysis.syntax().root(), &to_version_2(analysis)?))
}

fn refusal(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Unsupported, span, message)
}
