//! Steps that leave the state as it is.

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Term, Var};

use super::junctions::conjuncts;
use super::project::project;
use super::simplify::Simplifier;
use super::witness::Witness;
use crate::invariant::system::System;

/// The inputs under which a state is its own successor, if every state plainly can be.
pub(super) fn idle_step(system: &System) -> Option<Witness> {
    let unchanged = system.next.iter().cloned().zip(system.state.iter().map(Var::term));
    let idling = Simplifier::new(unchanged.collect()).simplify(&system.trans);
    let (condition, witness) = project(&idling, &system.inputs.iter().cloned().collect());
    (condition.as_bool() == Some(true)).then_some(witness)
}

/// The transition without the branches that change nothing, which preserve every formula.
pub(super) fn without_idle_steps(system: &System) -> Term {
    let parts = conjuncts(&system.trans);
    let always: FxHashSet<&Term> = parts.iter().collect();
    let frames = system.next.iter().zip(&system.state).map(|(n, v)| n.term().equals(&v.term()));
    let missing: Vec<Term> = frames.filter(|frame| !always.contains(frame)).collect();
    let is_idle = |branch: &Term| {
        let own: FxHashSet<&Term> = match branch.as_app() {
            Some((Op::And, operands)) => operands.iter().collect(),
            _ => FxHashSet::from_iter([branch]),
        };
        !missing.is_empty() && missing.iter().all(|frame| own.contains(frame))
    };
    let busy = |part: &Term| match part.as_app() {
        Some((Op::Or, branches)) if branches.iter().any(is_idle) => {
            Term::or(branches.iter().filter(|branch| !is_idle(branch)).cloned())
        }
        _ => part.clone(),
    };
    let remaining: Vec<Term> = parts.iter().map(busy).collect();
    if remaining == parts { system.trans.clone() } else { Term::and(remaining) }
}
