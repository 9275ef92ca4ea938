//! Where in the text the things that events name are written.

use sygus_events::{self as events, Condition};
use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, ConstraintKind, Definition, Problem, Quoted, Span, Target};

use crate::JobState;

/// The commands that declare targets.
pub(crate) fn targets(analysis: &Analysis) -> impl Iterator<Item = Node<'_>> {
    let commands = analysis.syntax().root().children();
    commands.filter(|node| matches!(node.kind(), Kind::SynthFun | Kind::SynthInv))
}

/// The start of the first target's command. It comes from the syntax, so errors do not move it.
pub(crate) fn first_target(analysis: &Analysis) -> Option<Span> {
    let target = targets(analysis).next()?;
    Some(Span::new(target.span().start, target.span().start))
}

/// The problem that the job's results are shown on, if there are any and the text has no errors.
pub(crate) fn marked_problem<'a>(analysis: &'a Analysis, job: &JobState) -> Option<&'a Problem> {
    if job.is_blank() { None } else { analysis.problem() }
}

/// The `pre`, `trans` or `post` that a condition of an `inv-constraint` is about.
pub(crate) fn condition_definition(
    problem: &Problem,
    constraint: usize,
    condition: Condition,
) -> Option<&Definition> {
    let ConstraintKind::Invariant(spec) = &problem.constraints.get(constraint)?.kind else {
        return None;
    };
    let function = match condition {
        Condition::Initial => &spec.pre,
        Condition::Preserved => &spec.trans,
        Condition::Post => &spec.post,
        Condition::Constraint => return None,
    };
    problem.definitions.iter().find(|definition| definition.function == *function)
}

/// What to underline when a condition fails.
pub(crate) fn condition_span(
    problem: &Problem,
    constraint: usize,
    condition: Condition,
) -> Option<Span> {
    match condition_definition(problem, constraint, condition) {
        Some(definition) => Some(definition.name_span),
        None => problem.constraints.get(constraint).map(|constraint| constraint.span),
    }
}

/// The definition of `target` among `definitions`.
pub(crate) fn definition_of<'a>(
    target: &Target,
    definitions: &'a [events::Definition],
) -> Option<&'a events::Definition> {
    definitions.iter().find(|definition| after_name(target, definition).is_some())
}

/// What follows the name in a `define-fun` of `target`: the signature and the body.
pub(crate) fn after_name<'a>(
    target: &Target,
    definition: &'a events::Definition,
) -> Option<&'a str> {
    definition.text.strip_prefix(&format!("(define-fun {} ", Quoted(target.function.name())))
}
