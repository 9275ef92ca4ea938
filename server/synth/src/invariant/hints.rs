//! The user's own candidate, as a source of lemmas.

use sygus_lang::{Op, Problem, Term};

use super::oracle::{Oracle, Reply};
use super::system::System;
use crate::verify::body_over_own_parameters;

/// The conjuncts of the file's candidate that hold in every initial state.
pub(crate) fn hints(problem: &Problem, system: &System, oracle: &mut Oracle) -> Vec<Term> {
    let own = problem.candidate_answer().definitions;
    let given = own.iter().find(|candidate| candidate.name() == system.target.name());
    let Ok(body) = body_over_own_parameters(&system.target, given) else { return Vec::new() };
    let mut conjuncts = body.operands(Op::And);
    conjuncts.retain(|conjunct| {
        conjunct.as_bool().is_none()
            && matches!(oracle.state(&[system.init.clone(), conjunct.negated()]), Reply::No(_))
    });
    conjuncts
}

/// The largest part of `guesses` that steps preserve, given `invariant` (Houdini).
pub(crate) fn inductive_part(
    system: &System,
    oracle: &mut Oracle,
    invariant: &[Term],
    mut guesses: Vec<Term>,
) -> Vec<Term> {
    loop {
        let (before, count) = (Term::and(invariant.iter().chain(&guesses).cloned()), guesses.len());
        guesses.retain(|guess| {
            matches!(oracle.step(&[before.clone(), system.primed(guess).negated()]), Reply::No(_))
        });
        if guesses.len() == count {
            return guesses;
        }
    }
}
