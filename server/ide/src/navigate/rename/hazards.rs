//! What is wrong with a rename that checking the new text would not show, or not explain.

use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Declaration, DeclarationKind};

use super::family::{CANDIDATE, Family};
use super::{Refusal, line_of};
use crate::navigate::occurrences::{name_at, occurrences};
use crate::navigate::tokens::{TokenKind, built_in};

pub(super) fn check(analysis: &Analysis, family: &Family<'_>, stem: &str) -> Result<(), Refusal> {
    let hazards = [taken, becomes_candidate, moves_start, unchecked_use];
    let found = hazards.iter().find_map(|hazard| hazard(analysis, family, stem));
    found.map_or(Ok(()), |reason| Err(Refusal(reason)))
}

fn taken(analysis: &Analysis, family: &Family<'_>, stem: &str) -> Option<String> {
    // Sorts have a namespace of their own.
    let is_sort = |it: &Declaration| it.kind == DeclarationKind::Sort;
    if built_in(stem).is_some_and(|kind| (kind == TokenKind::Sort) == is_sort(family.head)) {
        return Some(format!("`{stem}` is built in"));
    }
    let (_, rival) = analysis.names.declarations().find(|(id, it)| {
        it.scope.end == family.head.scope.end
            && is_sort(it) == is_sort(family.head)
            && name_at(analysis, it.span) == stem
            && !family.members.contains(id)
    })?;
    Some(format!("`{stem}` is already declared on line {}", line_of(analysis, rival.span)))
}

fn becomes_candidate(analysis: &Analysis, family: &Family<'_>, stem: &str) -> Option<String> {
    let (target, kind, name) = match family.head.kind {
        DeclarationKind::Target => (stem, DeclarationKind::Function, format!("{stem}{CANDIDATE}")),
        DeclarationKind::Function => {
            let target = stem.strip_suffix(CANDIDATE)?;
            (target, DeclarationKind::Target, target.to_owned())
        }
        _ => return None,
    };
    let mut all = analysis.names.declarations();
    all.any(|(_, it)| it.kind == kind && name_at(analysis, it.span) == name)
        .then(|| format!("`{target}{CANDIDATE}` would become the candidate of `{target}`"))
}

/// A grammar with one list starts at `Start`, or else at its first non-terminal.
fn moves_start(analysis: &Analysis, family: &Family<'_>, stem: &str) -> Option<String> {
    let place = family.head.span.start;
    let command = analysis.syntax().root().children().find(|it| it.span().touches(place))?;
    let mut lists = command.children().filter(|it| it.kind() == Kind::Nonterminals);
    let first = lists.next()?.children().next()?;
    let moves = family.head.kind == DeclarationKind::NonTerminal
        && [family.stem, stem].contains(&"Start")
        && lists.next().is_none()
        && !first.span().touches(place);
    moves.then(|| "The grammar would get another start symbol: here it is called `Start`".into())
}

/// The checker skips parts of a broken command, and oracles, so a use there would be left behind.
fn unchecked_use(analysis: &Analysis, family: &Family<'_>, stem: &str) -> Option<String> {
    let resolved = occurrences(analysis, |_| true);
    let members = resolved.iter().filter(|it| family.members.contains(&it.declaration));
    let mut names: Vec<_> = members.map(|it| name_at(analysis, it.span)).chain([stem]).collect();
    names.sort_unstable();
    names.dedup();
    let errors: Vec<_> = analysis.diagnostics.iter().filter(|it| it.is_error()).collect();
    let is_doubtful = |command: &Node<'_>| {
        use Kind::*;
        let next = errors.partition_point(|error| error.span.start < command.span().start);
        matches!(command.kind(), OracleFormula | OracleInterface | OptimizeSynth | UnknownCommand)
            || errors.get(next).is_some_and(|error| error.span.start <= command.span().end)
    };
    let commands = analysis.syntax().root().children().filter(is_doubtful);
    let stray = commands.flat_map(Node::descendants).find(|node| {
        node.kind() == Kind::Symbol
            && family.head.scope.touches(node.span().start)
            && names.contains(&node.name())
            && resolved.binary_search_by_key(&node.span(), |it| it.span).is_err()
    })?;
    let (name, line) = (stray.name(), line_of(analysis, stray.span()));
    Some(format!("It is unclear what `{name}` on line {line} refers to; fix or change that first"))
}
