//! Telling commands from what only looks like one.

use crate::syntax::{Kind, Node};

#[rustfmt::skip]
pub(crate) const USUAL_COMMANDS: [&str; 18] = [
    "assume", "chc-constraint", "check-synth", "constraint", "declare-datatype",
    "declare-datatypes", "declare-primed-var", "declare-sort", "declare-var", "define-fun",
    "define-sort", "inv-constraint", "set-feature", "set-info", "set-logic", "set-option",
    "synth-fun", "synth-inv",
];

pub(crate) fn is_command(item: Node) -> bool {
    item.kind() != Kind::UnknownCommand && item.text().starts_with('(')
}

/// The command that does the job of an SMT-LIB one.
pub(crate) fn counterpart(word: &str) -> Option<&'static str> {
    match word {
        "assert" => Some("constraint"),
        "check-sat" => Some("check-synth"),
        "declare-const" => Some("declare-var"),
        _ => None,
    }
}

/// Whether `word` could be a command's name with a slip or two, or with more run into it.
pub(crate) fn resembles_command(word: &str) -> bool {
    let is_near =
        |name: &&str| word.len() <= name.len() + 2 && strsim::osa_distance(word, name) <= 2;
    USUAL_COMMANDS.iter().any(|name| word.starts_with(name) || is_near(name))
}
