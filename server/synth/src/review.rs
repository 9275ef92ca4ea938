//! Checks the candidates that the user wrote, and finds the conjunct to blame.

use std::time::Duration;

use sygus_events::{Check, Condition, Culprit, Review, Subject, Verdict};
use sygus_lang::{Answer, ConstraintKind, Function, Inliner, Op, Problem, Term, Var};

use crate::spec::{Loop, Spec};
use crate::verify::{prove, verify_against};
use crate::worker::Worker;
use crate::{Stop, StopReason};

/// What Z3 may spend on one condition before it counts as undecided.
const LIMIT: Duration = Duration::from_secs(3);
/// A longer conjunction is blamed as a whole.
const MOST_CONJUNCTS: usize = 200;

/// Checks the file's `TARGET.candidate` definitions.
///
/// # Errors
/// The reason that `stop` was given, if that came first.
pub fn review(problem: &Problem, stop: &Stop) -> Result<Review, StopReason> {
    let problem = problem.clone();
    Worker::spawn(move || Ok(check_all(&problem))).wait(|| stop.check())
}

fn check_all(problem: &Problem) -> Review {
    let (spec, answer) = (Spec::new(problem), problem.candidate_answer());
    let mut checks = verify_against(problem, &spec, &answer, Some(LIMIT));
    let mut culprits = Vec::new();
    for (position, check) in checks.iter_mut().enumerate() {
        if let Some((culprit, verdict)) = blame(problem, &spec, &answer, check, position) {
            check.verdict = verdict;
            culprits.push(culprit);
        }
    }
    Review { checks, culprits }
}

/// The first conjunct that is false initially, or after a step, with a witness of just that.
fn blame(
    problem: &Problem,
    spec: &Spec,
    answer: &Answer,
    check: &Check,
    position: usize,
) -> Option<(Culprit, Verdict)> {
    let (&Subject::Condition { condition, constraint }, Verdict::Fails { .. }) =
        (&check.subject, &check.verdict)
    else {
        return None;
    };
    let ConstraintKind::Invariant(invariant) = &problem.constraints[constraint].kind else {
        return None;
    };
    let candidate =
        answer.definitions.iter().position(|d| d.name() == invariant.invariant.name())?;
    let function = &answer.definitions[candidate];
    let body = function.definition()?;
    let inliner = &mut Inliner::with_answers(&answer.definitions);
    let Loop { state, next, pre, trans, .. } = Loop::new(invariant, inliner);
    let (premise, variables) = match condition {
        Condition::Initial => (pre, &state),
        Condition::Preserved => (Term::and([about(function, body, &state), trans]), &next),
        Condition::Post | Condition::Constraint => return None,
    };
    let mut obligations = spec.obligations.iter();
    let obligation =
        obligations.find(|o| (o.condition, o.constraint) == (condition, constraint))?;
    let assumption = inliner.inline(&spec.assumption);
    conjuncts(body)?.into_iter().find_map(|(path, conjunct)| {
        let formula = premise.implies(&about(function, conjunct, variables));
        let verdict = prove(obligation, &assumption, &formula, Some(LIMIT));
        let culprit = Culprit { check: position, candidate, path };
        matches!(verdict, Verdict::Fails { .. }).then_some((culprit, verdict))
    })
}

fn about(function: &Function, formula: &Term, variables: &[Var]) -> Term {
    formula.inline().instantiate(function.parameters(), variables.iter().map(Var::term))
}

/// The leaves of a nest of `and`, each with the positions that lead to it.
fn conjuncts(body: &Term) -> Option<Vec<(Vec<usize>, &Term)>> {
    let (mut leaves, mut pending) = (Vec::new(), vec![(Vec::new(), body)]);
    while let Some((path, term)) = pending.pop() {
        match term.as_app() {
            _ if leaves.len() + pending.len() > MOST_CONJUNCTS => return None,
            Some((Op::And, parts)) => {
                let parts = parts.iter().enumerate().rev();
                pending.extend(parts.map(|(index, part)| ([&path[..], &[index]].concat(), part)));
            }
            _ => leaves.push((path, term)),
        }
    }
    Some(leaves)
}
