//! A theory that the declared logic lacks.

use super::logic::{Logic, Theory};
use super::{File, Survey};
use crate::syntax::{Kind, Node};
use crate::{Code, Diagnostic};

/// The mistake is in `set-logic`, so there is one warning however many theories it lacks.
pub(super) fn lint(file: &File, survey: &Survey) -> Vec<Diagnostic> {
    let Some(mut logic) = Logic::of(file) else { return Vec::new() };
    let is_own_name = |node: Node| {
        node.kind() == Kind::Symbol
            && file.names.declarations().any(|(_, own)| file.text[own.span.range()] == *node.text())
    };
    let mut missing = survey.theories.clone();
    missing.retain(|&(theory, node)| !logic.allows(theory) && !is_own_name(node));
    let Some(&(_, first)) = missing.first() else { return Vec::new() };

    logic.theories.extend(missing.iter().map(|(theory, _)| theory));
    let nouns: Vec<_> = missing.iter().map(|&(theory, _)| noun(theory)).collect();
    let message = format!("the logic `{}` has no {}", logic.written.name(), nouns.join(" or "));
    let span = if first.children().next().is_some() { first.word().1 } else { first.span() };
    vec![logic.offer(Diagnostic::warning(Code::OutsideLogic, span, message))]
}

fn noun(theory: Theory) -> &'static str {
    match theory {
        Theory::Arrays => "arrays",
        Theory::Functions => "uninterpreted functions",
        Theory::BitVectors => "bit-vectors",
        Theory::Datatypes => "datatypes",
        Theory::Strings => "strings",
        Theory::Integers => "integers",
        Theory::Reals => "reals",
    }
}
