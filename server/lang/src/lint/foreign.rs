//! Texts in another language, which get one error in place of hundreds.

use super::File;
use crate::command_names::{is_command, resembles_command};
use crate::syntax::{Kind, Node};
use crate::{Code, Diagnostic};

/// Prose and programs can hold something like `(assume x)` by chance, among this many other items.
const STRAYS_PER_COMMAND: usize = 20;

pub(super) fn explain(file: &File) -> Option<Vec<Diagnostic>> {
    if file.targets().next().is_some() {
        return None;
    }
    let is_list = |item: &Node| item.text().starts_with('(');
    let is_smt = |item: &Node| matches!(item.word().0, "assert" | "check-sat");
    if let Some(command) = file.all(&[Kind::UnknownCommand]).find(is_smt)
        && !file.has(&[Kind::Constraint, Kind::CheckSynth])
        && file.commands.iter().filter(|item| is_list(item)).count() * 2 > file.commands.len()
    {
        let message = "this is an SMT-LIB script, not SyGuS: a SyGuS problem has a `synth-fun`, \
            `constraint` in place of `assert`, and `check-synth` in place of `check-sat`";
        return Some(vec![Diagnostic::error(Code::NotSygus, command.word().1, message)]);
    }
    let (first, items) = (file.commands.first()?, file.commands.len());
    let is_familiar = |item: &&Node| {
        is_command(**item)
            || ((is_list(item) || item.span() == first.span()) && resembles_command(item.word().0))
    };
    let familiar = file.commands.iter().filter(is_familiar).count();
    // A lone word or list may be the start of a first command.
    (items > 1 && familiar * STRAYS_PER_COMMAND < items).then(|| {
        let message = "this is not SyGuS, which consists of commands such as `(set-logic LIA)`";
        vec![Diagnostic::error(Code::NotSygus, first.span(), message)]
    })
}
