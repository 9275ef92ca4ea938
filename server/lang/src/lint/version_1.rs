//! Grammars without the list of non-terminals that version 2 solvers need.

use super::grammar::{Grammar, listing};
use super::{File, Survey, edits};
use crate::{Code, Diagnostic, TextEdit};

/// One hint for the file, whose fix mends every grammar.
pub(super) fn lint(file: &File, survey: &Survey) -> Vec<Diagnostic> {
    let grammars = survey.grammars.iter().map(|graph| &graph.grammar);
    let old: Vec<_> = grammars.filter(|grammar| grammar.listed.is_none()).collect();
    let start = old.first().and_then(|grammar| grammar.groups[grammar.start].children().next());
    let Some(start) = start else { return Vec::new() };
    let message = "version 2 solvers need a list of non-terminals before this version 1 grammar; \
        `sygus convert` updates the whole file";
    let edits = old.into_iter().flat_map(|grammar| add_list(file, grammar));
    let hint = Diagnostic::hint(Code::Version1Grammar, start.span(), message);
    vec![hint.with_fix("Add the list of non-terminals", edits)]
}

/// Version 2 starts from the first non-terminal, so `Start` changes places with it.
fn add_list(file: &File, grammar: &Grammar) -> Vec<TextEdit> {
    let mut groups = grammar.groups.clone();
    groups.swap(0, grammar.start);
    let list = edits::insert_before(file.text, grammar.body.span().start, &listing(&groups));
    let moved = grammar.groups.iter().zip(groups).filter(|(old, new)| old.span() != new.span());
    let moves = moved.map(|(old, new)| TextEdit::replace(old.span(), new.text()));
    std::iter::once(list).chain(moves).collect()
}
