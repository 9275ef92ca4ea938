//! Fixes for the checker's errors that need a view of the whole file.

mod declare;
mod inference;
mod list;
mod move_up;
mod parameter;

use super::{File, next_state};
use crate::syntax::Node;
use crate::{Code, Diagnostic, Fix};

/// Finds the fixes for an error in a command.
type Finder = fn(&File, Node, &Diagnostic) -> Option<Vec<Fix>>;

const FINDERS: &[(Code, Finder)] = &[
    (Code::UnknownName, move_up::fixes),
    (Code::UnknownSort, move_up::fixes),
    (Code::UnknownName, declare::fixes),
    (Code::InvalidGrammar, list::fixes),
    (Code::OutOfScope, parameter::fixes),
    (Code::WrongSignature, next_state::fixes),
];

/// A fix may take a pass over the file, so a file full of errors gets them for the first few.
const MOST_ERRORS: usize = 20;

pub(super) fn attach(file: &File, errors: &mut [Diagnostic]) {
    for error in errors.iter_mut().take(MOST_ERRORS) {
        let Some(command) = file.command_at(error.span.start) else { continue };
        let mut finders = FINDERS.iter().filter(|(code, _)| *code == error.code);
        let fixes = finders.find_map(|(_, find)| find(file, command, error));
        error.fixes.extend(fixes.into_iter().flatten());
    }
}
