//! Finds an invariant among given conjuncts, in few checks and within a budget.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Scope, Sort, Term, Var};
use sygus_smt::{Sat, Solver};

use super::budget::Budget;
use super::witnesses::{Witness, Witnesses};
use crate::invariant::system::System;

/// Why conjuncts are not known to be an invariant.
enum Doubt {
    Refuted(Witness),
    Unknown,
}

/// One solver holds every formula behind a switch, so that it keeps what it learns.
pub(super) struct Prover<'a> {
    system: &'a System,
    budget: Budget<'a>,
    solver: Solver,
    switches: FxHashMap<Term, Term>,
    /// The state's variables that conjuncts may read, and their copies in the next state.
    read: [Vec<Var>; 2],
    witnesses: Witnesses,
    /// The conjuncts that hold at the start.
    initial: FxHashSet<Term>,
    /// Conjuncts that imply the postcondition.
    safe: Option<Vec<Term>>,
    /// For a conjunct, those after which a step makes it true.
    supports: FxHashMap<Term, Vec<Term>>,
}

impl<'a> Prover<'a> {
    /// A prover for formulas over the variables of `invariant`, whose conjuncts hold at the start.
    pub(super) fn new(system: &'a System, budget: Budget<'a>, invariant: &[Term]) -> Prover<'a> {
        let used = FxHashSet::from_iter(Term::and(invariant.to_vec()).free_variables());
        let pairs = system.state.iter().cloned().zip(system.next.iter().cloned());
        let (state, next): (Vec<_>, _) = pairs.filter(|(v, _)| used.contains(v)).unzip();
        Prover {
            system,
            budget,
            solver: Solver::new(),
            switches: FxHashMap::default(),
            witnesses: Witnesses::new(state.clone()),
            read: [state, next],
            initial: invariant.iter().cloned().collect(),
            safe: None,
            supports: FxHashMap::default(),
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.budget.is_spent()
    }

    /// Some of `conjuncts` that are proved to be an invariant, in their order.
    pub(super) fn invariant_among(&mut self, mut conjuncts: Vec<Term>) -> Option<Vec<Term>> {
        self.budget.charge(conjuncts.len() as u64);
        conjuncts = self.witnesses.survivors(conjuncts)?;
        loop {
            match self.needed(&conjuncts) {
                Ok(needed) => {
                    return Some(conjuncts.into_iter().filter(|c| needed.contains(c)).collect());
                }
                Err(Doubt::Refuted(witness)) => self.witnesses.add(witness),
                Err(Doubt::Unknown) => return None,
            }
            let count = conjuncts.len();
            conjuncts = self.witnesses.survivors(conjuncts).filter(|left| left.len() < count)?;
        }
    }

    /// Works back from the postcondition through unsatisfiable cores.
    fn needed(&mut self, conjuncts: &[Term]) -> Result<FxHashSet<Term>, Doubt> {
        let system = self.system;
        let given: FxHashSet<&Term> = conjuncts.iter().collect();
        let is_given = |support: &Vec<Term>| support.iter().all(|c| given.contains(c));
        let mut frontier = match self.safe.clone().filter(is_given) {
            Some(safe) => safe,
            None => {
                let witness =
                    |prover: &Self| Some(Witness::Bad(prover.solver.values(&prover.read[0])?));
                let core = self.refute(&[system.post.negated()], conjuncts, witness)?;
                self.safe.insert(core).clone()
            }
        };
        let mut needed: FxHashSet<Term> = frontier.iter().cloned().collect();
        while !frontier.is_empty() {
            let mut open = frontier.clone();
            open.retain(|conjunct| !self.initial.contains(conjunct));
            if !open.is_empty() {
                let goal = [system.init.clone(), Term::and(open.clone()).negated()];
                self.refute(&goal, &[], |p| Some(Witness::Initial(p.solver.values(&p.read[0])?)))?;
                self.initial.extend(open);
            }
            let mut open = frontier.clone();
            open.retain(|conjunct| !self.supports.get(conjunct).is_some_and(is_given));
            if !open.is_empty() {
                let goal =
                    [system.trans.clone(), system.primed(&Term::and(open.clone())).negated()];
                let core = self.refute(&goal, conjuncts, |Prover { solver, read, .. }| {
                    Some(Witness::Step(solver.values(&read[0])?, solver.values(&read[1])?))
                })?;
                self.supports.extend(open.into_iter().map(|conjunct| (conjunct, core.clone())));
            }
            let supports = frontier.iter().flat_map(|conjunct| &self.supports[conjunct]);
            frontier = supports.filter(|c| needed.insert((*c).clone())).cloned().collect();
        }
        Ok(needed)
    }

    /// Those of `conjuncts` that rule out `goal`.
    fn refute(
        &mut self,
        goal: &[Term],
        conjuncts: &[Term],
        witness: impl FnOnce(&Self) -> Option<Witness>,
    ) -> Result<Vec<Term>, Doubt> {
        if self.is_spent() {
            return Err(Doubt::Unknown);
        }
        // Z3's cores favour the earlier assumptions.
        let mut conjuncts = conjuncts.to_vec();
        conjuncts.sort_by_key(Term::size);
        let switches: Vec<Term> = goal.iter().chain(&conjuncts).map(|f| self.switch(f)).collect();
        match self.budget.check(&mut self.solver, &switches) {
            Sat::Unsat => {
                let core = FxHashSet::from_iter(self.solver.unsat_core());
                conjuncts.retain(|conjunct| core.contains(&self.switches[conjunct]));
                Ok(conjuncts)
            }
            Sat::Sat => Err(witness(self).map_or(Doubt::Unknown, Doubt::Refuted)),
            Sat::Unknown(_) => Err(Doubt::Unknown),
        }
    }

    /// A variable that implies `formula`.
    fn switch(&mut self, formula: &Term) -> Term {
        let scope = Scope::Internal(self.switches.len() as u32);
        let switch = self.switches.entry(formula.clone()).or_insert_with(|| {
            // No symbol of a file has a bar in it.
            let switch = Var::new("|switch", Sort::Bool, scope).term();
            self.solver.assert(&switch.implies(formula));
            switch
        });
        switch.clone()
    }
}
