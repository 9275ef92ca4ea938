//! From text to diagnostics and problems, through the public interface.

mod conversion;
mod diagnostics;
mod fragments;
mod incremental;
mod layout;
mod limits;
mod lints;
mod lowering;
mod theories;

use sygus_lang::Diagnostic;

/// One line for each diagnostic: its code, the text that it marks and its message.
fn render(text: &str, diagnostics: &[Diagnostic]) -> String {
    let line = |d: &Diagnostic| format!("{} «{}» {}\n", d.code, &text[d.span.range()], d.message);
    diagnostics.iter().map(line).collect()
}
