//! Houdini for guesses about every cell.
//!
//! Z3 seldom finds a model of many quantified formulas. So a guess is proved for one arbitrary
//! cell, from the others' instances at the cells that matter, and no quantifier is left.

use rustc_hash::FxHashSet;
use sygus_lang::{Kind, Op, Quantifier, Scope, Sort, Term, Var};
use sygus_smt::{Sat, Solver};

use super::cells::clauses;
use super::{at, cell, indices, mentions};
use crate::invariant::system::System;

/// Z3's units for a query that is quantifier-free, or should be unsatisfiable.
const EFFORT: u32 = 600_000;
/// Z3's units for a quantified guess, whose proof is quick if it is found at all.
const QUANTIFIED_EFFORT: u32 = 60_000;
const MOST_INSTANCES: usize = 8;

pub(super) struct Sieve<'a> {
    system: &'a System,
    /// The cells at which premises are used.
    instances: Vec<Term>,
    guesses: Vec<Term>,
    /// The groups of guesses that this pass has yet to prove.
    pending: Vec<Vec<Term>>,
    /// The first pass is about initial states, and the others about steps.
    is_first_pass: bool,
    needs_another_pass: bool,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(system: &'a System, guesses: Vec<Term>) -> Sieve<'a> {
        let specified = Term::and(clauses(system).into_iter().map(Term::or));
        let mut known = system.trans.free_variables();
        known.extend(system.state.iter().cloned().chain([cell()]));
        let all = [vec![cell().term()], indices(&system.trans), indices(&specified)];
        let mut instances = Term::unique(all.concat());
        instances.retain(|index| index.free_variables().iter().all(|v| known.contains(v)));
        instances.truncate(MOST_INSTANCES);
        let pending = groups(&guesses);
        Sieve { system, instances, guesses, pending, is_first_pass: true, needs_another_pass: true }
    }

    /// Asks at most one query, and tells whether the guesses that remain are inductive.
    pub(super) fn advance(&mut self) -> bool {
        let Some(group) = self.pending.pop() else {
            let is_done = !std::mem::take(&mut self.needs_another_pass);
            self.is_first_pass = false;
            self.pending = groups(&self.guesses);
            return is_done;
        };
        let is_whole = group.iter().any(Term::has_quantifier);
        let mut solver =
            Solver::new().with_effort(if is_whole { QUANTIFIED_EFFORT } else { EFFORT });
        let goals: Vec<Term> = if self.is_first_pass {
            solver.assert(&self.premise(&self.system.init, is_whole));
            group.clone()
        } else {
            solver.assert(&self.premise(&self.system.trans, is_whole));
            solver.assert(&Term::and(self.hypotheses(is_whole)));
            group.iter().map(|guess| self.system.primed(guess)).collect()
        };
        solver.assert(&Term::and(goals.iter().cloned()).negated());
        if solver.check() == Sat::Unsat {
            return false;
        }
        let is_false = |goal| solver.value(goal).and_then(|value| value.as_bool()) == Some(false);
        let failed =
            group.iter().zip(&goals).filter(|(_, goal)| group.len() == 1 || is_false(*goal));
        let failed: FxHashSet<&Term> = failed.map(|(guess, _)| guess).collect();
        let mut rest: Vec<Term> = group.iter().filter(|g| !failed.contains(g)).cloned().collect();
        if failed.is_empty() {
            self.pending.push(rest.split_off(rest.len() / 2));
        } else {
            self.guesses.retain(|guess| !failed.contains(guess));
            self.needs_another_pass = true;
        }
        self.pending.extend((!rest.is_empty()).then_some(rest));
        false
    }

    /// The part of the inductive guesses that the postcondition needs, if they imply it.
    pub(super) fn invariant(&self) -> Option<Vec<Term>> {
        let mut needed = self.support(&self.system.post.negated(), self.hypotheses(true))?;
        let mut proved = 0;
        while let Some(guess) = needed.get(proved) {
            let is_whole = guess.has_quantifier();
            let step = self.premise(&self.system.trans, is_whole);
            let escape = Term::and([step, self.system.primed(guess).negated()]);
            let support = self.support(&escape, self.hypotheses(is_whole));
            needed =
                Term::unique([needed, support.unwrap_or_else(|| self.guesses.clone())].concat());
            proved += 1;
        }
        Some(needed.iter().map(|guess| closed(self.system, guess)).collect())
    }

    pub(super) fn into_guesses(self) -> Vec<Term> {
        self.guesses
    }

    /// Guesses whose `hypotheses` refute `formula`.
    fn support(&self, formula: &Term, hypotheses: Vec<Term>) -> Option<Vec<Term>> {
        let mut solver = Solver::new().with_effort(EFFORT);
        solver.assert(formula);
        if solver.check_assuming(&Term::unique(hypotheses.clone())) != Sat::Unsat {
            return None;
        }
        let mut core: FxHashSet<Term> = solver.unsat_core().into_iter().collect();
        let used =
            self.guesses.iter().zip(&hypotheses).filter(|(_, premise)| core.remove(*premise));
        Some(used.map(|(guess, _)| guess.clone()).collect())
    }

    /// What each guess contributes to a proof.
    fn hypotheses(&self, keep_quantifiers: bool) -> Vec<Term> {
        let hypothesis = |guess: &Term| match (keep_quantifiers, guess.has_quantifier()) {
            (true, _) => closed(self.system, guess),
            (false, true) => Term::literal(true),
            (false, false) => Term::and(self.instances.iter().map(|index| at(guess, index))),
        };
        self.guesses.iter().map(hypothesis).collect()
    }

    /// `formula`, or a consequence with instances in place of its outermost universal parts.
    fn premise(&self, formula: &Term, keep_quantifiers: bool) -> Term {
        formula.replace(|term| match term.kind() {
            _ if keep_quantifiers || !term.has_quantifier() => Some(term.clone()),
            Kind::App(Op::And | Op::Or, _) => None,
            Kind::App(Op::Ite, parts) if !parts[0].has_quantifier() => None,
            Kind::App(Op::Implies, parts) if parts.len() == 2 && !parts[0].has_quantifier() => None,
            Kind::Quantified(Quantifier::Forall, bound, body)
                if matches!(&bound[..], [Var { sort: Sort::Int, .. }]) =>
            {
                Some(Term::and(self.instances.iter().map(|i| body.instantiate(bound, [i.clone()]))))
            }
            _ => Some(term.clone()),
        })
    }
}

/// One model refutes many plain guesses at once, so they go together, and first.
fn groups(guesses: &[Term]) -> Vec<Vec<Term>> {
    let (whole, plain): (Vec<Term>, Vec<Term>) =
        guesses.iter().cloned().partition(Term::has_quantifier);
    whole.into_iter().map(|guess| vec![guess]).chain((!plain.is_empty()).then_some(plain)).collect()
}

/// `guess` for every cell, with a name for the index that no other variable has.
fn closed(system: &System, guess: &Term) -> Term {
    if !mentions(guess, &cell()) {
        return guess.clone();
    }
    let used = guess.subterms();
    let taken = || used.iter().filter_map(Term::as_var).chain(&system.state);
    let mut name = String::from("j");
    while taken().any(|variable| variable.name == name) {
        name.push('j');
    }
    let index = Var::new(name, Sort::Int, Scope::Bound(0));
    let body = at(guess, &index.term());
    Term::quantified(Quantifier::Forall, vec![index], body)
}
