//! What is said about a text beyond the checker's errors: their likely cause, their fixes, and
//! warnings about texts that have a meaning, but probably not the intended one.
//!
//! All of it runs on each keystroke, so it reads the syntax tree and the names, never the problem.

mod assumption;
mod check_synth;
mod edits;
mod endless;
mod file;
mod fixes;
mod foreign;
mod grammar;
mod logic;
mod next_state;
mod nonlinear;
mod pasted;
mod survey;
mod theories;
mod unreachable;
mod unused;
mod version_1;

use crate::syntax::Syntax;
use crate::{Diagnostic, Names};
use file::File;
use survey::Survey;

const LINTS: &[fn(&File, &Survey) -> Vec<Diagnostic>] = &[
    assumption::lint,
    check_synth::lint,
    endless::lint,
    next_state::lint,
    nonlinear::lint,
    theories::lint,
    unreachable::lint,
    unused::lint,
    version_1::lint,
];

/// Every diagnostic of a text, in source order, given the checker's.
///
/// Lints wait until there is no error: a broken command hides the uses of names, so they would
/// report the same mistake again in other words.
pub(crate) fn complete(
    syntax: &Syntax,
    names: &Names,
    mut diagnostics: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let file = File::new(syntax, names);
    if !diagnostics.iter().any(Diagnostic::is_error) {
        let survey = Survey::new(&file);
        diagnostics.extend(LINTS.iter().flat_map(|lint| lint(&file, &survey)));
    } else if let Some(causes) = foreign::explain(&file).or_else(|| pasted::explain(&file)) {
        diagnostics = causes;
    } else {
        fixes::attach(&file, &mut diagnostics);
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics
}
