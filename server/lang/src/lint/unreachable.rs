//! A non-terminal that the start symbol never leads to.

use super::file::name_of;
use super::grammar::{Graph, sources};
use super::{File, Survey, edits};
use crate::syntax::Node;
use crate::{Code, Diagnostic, TextEdit};

/// Each hint carries the edits for the whole grammar, so their number is bounded.
const MOST_HINTS: usize = 20;

pub(super) fn lint(file: &File, survey: &Survey) -> Vec<Diagnostic> {
    survey.grammars.iter().flat_map(|graph| hints(file, graph)).collect()
}

fn hints(file: &File, graph: &Graph) -> Vec<Diagnostic> {
    let groups = &graph.grammar.groups;
    let report = |position: usize| {
        let name = groups[position].children().next()?;
        let message = format!(
            "the start symbol `{}` never leads to `{}`, so no answer can use its rules",
            name_of(groups[graph.grammar.start]),
            name.name()
        );
        let hint = Diagnostic::hint(Code::UnreachableNonterminal, name.span(), message);
        Some(hint.with_fix("Remove the unreachable non-terminals", removals(file, graph)))
    };
    let causes = sources(&graph.successors, &graph.reachable);
    causes.into_iter().take(MOST_HINTS).filter_map(report).collect()
}

/// They may mention each other, so they all go together.
fn removals(file: &File, graph: &Graph) -> Vec<TextEdit> {
    let lists = graph.grammar.listed.into_iter().chain([graph.grammar.body]);
    let entries = lists.flat_map(|list| Node::children(list).zip(&graph.reachable));
    let unreachable = entries.filter(|(_, reachable)| !**reachable);
    unreachable.map(|(entry, _)| edits::remove(file.text, entry.span())).collect()
}
