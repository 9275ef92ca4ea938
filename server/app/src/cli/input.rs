//! From text to the problem that a command works on.

use std::io;

use sygus_lang::{Analysis, Diagnostic, Problem};

use super::excerpt::Excerpts;
use super::source::Source;
use super::{Failure, output};

/// `sygus check` shows them all.
const MOST_SHOWN: usize = 20;

/// The problem in `source`, whose analysis this is. Errors are shown on stderr.
pub(super) fn problem<'a>(source: &Source, analysis: &'a Analysis) -> Result<&'a Problem, Failure> {
    let problem = analysis.problem().ok_or_else(|| refuse(source, &analysis.diagnostics))?;
    if problem.targets.is_empty() {
        return Err(Failure::BadInput(format!(
            "{} has no `synth-fun` or `synth-inv`",
            source.name
        )));
    }
    Ok(problem)
}

/// Shows the first errors among `diagnostics` on stderr.
pub(super) fn show_errors(source: &Source, diagnostics: &[Diagnostic]) {
    let excerpts = Excerpts::for_stream(&io::stderr());
    for error in diagnostics.iter().filter(|found| found.is_error()).take(MOST_SHOWN) {
        output::remark(excerpts.render(source, error));
    }
}

/// Shows the errors among `diagnostics` on stderr, and sums them up.
pub(super) fn refuse(source: &Source, diagnostics: &[Diagnostic]) -> Failure {
    show_errors(source, diagnostics);
    let errors: Vec<_> = diagnostics.iter().filter(|found| found.is_error()).collect();
    let mut summary =
        format!("{} has {}", source.name, output::counted(errors.len() as u64, "error"));
    if let Some(first) = errors.first() {
        let line = source.position(first.span.start).line;
        summary += &format!("; on line {line}: {}", first.message);
    }
    Failure::BadInput(summary)
}
