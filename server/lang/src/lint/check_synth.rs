//! A problem that never asks for its answer.

use super::{File, Survey};
use crate::lines::line_end;
use crate::syntax::Kind;
use crate::{Code, Diagnostic, TextEdit};

pub(super) fn lint(file: &File, _: &Survey) -> Vec<Diagnostic> {
    let is_missing = file.is_specified() && !file.has(&[Kind::CheckSynth, Kind::OptimizeSynth]);
    let Some(last) = file.commands.last().filter(|_| is_missing) else { return Vec::new() };
    let line_end = line_end(file.text);
    let gap = if file.text.ends_with(['\n', '\r']) { "" } else { line_end };
    let edit = TextEdit::insert(file.text.len(), format!("{gap}(check-synth){line_end}"));
    let message = "no `(check-synth)` follows, so other solvers will print nothing";
    let warning = Diagnostic::warning(Code::MissingCheckSynth, last.word().1, message);
    vec![warning.with_fix("Add `(check-synth)`", [edit])]
}
