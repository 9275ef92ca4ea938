//! Makes an invariant short: drops what its proof does not need, and spells the rest plainly.

mod budget;
mod minimize;
mod prover;
#[cfg(test)]
mod tests;
mod variants;
mod witnesses;

use sygus_lang::{Op, Term};

use self::budget::Budget;
use self::minimize::{drop_conjuncts, minimize};
use self::prover::Prover;
use super::system::System;
use crate::fit::fit;
use crate::job::Job;
use crate::normal::{Flattener, LARGEST, normal_form, written_size};

/// The conjuncts of an invariant that is no longer than the one that `conjuncts` make up.
pub(crate) fn readable(job: &Job, system: &System, conjuncts: Vec<Term>) -> Vec<Term> {
    let given = Term::and(conjuncts.clone());
    let prover = |conjuncts: &[Term]| {
        let budget = Budget::new(job, [&system.init, &system.trans, &system.post, &given]);
        Prover::new(system, budget, conjuncts)
    };
    let thinned = || match conjuncts.len() {
        0 | 1 => conjuncts.clone(),
        _ => drop_conjuncts(&mut prover(&conjuncts), conjuncts.clone()),
    };
    let targets = &job.problem.targets;
    let target = targets.iter().find(|target| target.function == system.target);
    // The paper's strategies answer within a level, and grammars for parts cannot judge the whole.
    if !job.options.uses_every_engine()
        || (target.is_none() && targets.iter().any(|target| target.grammar.is_some()))
    {
        return thinned();
    }
    let shortened = |conjuncts: Vec<Term>| {
        let whole = Term::and(conjuncts);
        if whole.size() > LARGEST {
            return whole;
        }
        let flat = Flattener::default().flat(&whole);
        let mut conjuncts = flat.operands(Op::And);
        if !is_plain_literal(&flat) {
            conjuncts = minimize(&mut prover(&conjuncts), conjuncts);
        }
        let forms = [normal_form(&Term::and(conjuncts)), whole];
        forms.into_iter().min_by_key(written_size).unwrap_or(flat)
    };
    let short = shortened(if given.size() > LARGEST { thinned() } else { conjuncts.clone() });
    let Some(target) = target.filter(|target| target.grammar.is_some()) else {
        return as_the_user_wrote(job, short.operands(Op::And));
    };
    let forms = [short, Term::and(thinned()), given.clone()].into_iter();
    let fitting = forms.filter_map(|form| Some((written_size(&fit(target, &form)?), form)));
    let best = fitting.min_by_key(|(size, _)| *size);
    best.map_or_else(
        || conjuncts.clone(),
        |(_, form)| as_the_user_wrote(job, form.operands(Op::And)),
    )
}

/// Whether `flat` is too short to be worth a solver.
fn is_plain_literal(flat: &Term) -> bool {
    variants::literals(flat).len() <= 1
}

/// Spells each conjunct as the file's candidate does, so that the answer does not have it twice.
fn as_the_user_wrote(job: &Job, conjuncts: Vec<Term>) -> Vec<Term> {
    let candidates = job.problem.candidate_answer().definitions;
    let bodies = candidates.iter().filter_map(|candidate| candidate.definition());
    let mut written: Vec<Term> = bodies.flat_map(|body| body.operands(Op::And)).collect();
    written.retain(|own| own.size() <= LARGEST && !own.has_call());
    let flattener = &mut Flattener::default();
    let respell = |conjunct: Term| {
        let own = written.iter().find(|own| flattener.flat(own) == flattener.flat(&conjunct));
        own.cloned().unwrap_or(conjunct)
    };
    conjuncts.into_iter().map(respell).collect()
}
