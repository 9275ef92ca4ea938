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
    let mut rewriter = Rewriter::new(analysis);
    let edits = rewriter.edits(analysis.syntax().root())?;
    if !edits.is_empty() && rewriter.rename_shadowing_functions(analysis) {
        return rewriter.edits(analysis.syntax().root());
    }
    Ok(edits)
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
