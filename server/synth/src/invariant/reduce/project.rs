//! Eliminates existential variables wherever a formula, or each of its branches, defines them.

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Term, grow_stack};

use super::Variables;
use super::definitions::definitions;
use super::junctions::{branches, conjuncts, factored};
use super::simplify::Simplifier;
use super::witness::Witness;

/// Branches may share terms, so the work inside them is capped: this many rewritten terms.
const FUEL: usize = 50_000;
/// How often a conjunction is solved again for what the last elimination brought out.
const ROUNDS: usize = 6;

/// A formula that some values of `locals` satisfy exactly when some satisfy `formula`, and the
/// way from the former values to the latter.
pub(super) fn project(formula: &Term, locals: &Variables) -> (Term, Witness) {
    Projector { fuel: FUEL }.conjunction(formula, locals, false)
}

struct Projector {
    fuel: usize,
}

impl Projector {
    fn conjunction(
        &mut self,
        formula: &Term,
        locals: &Variables,
        is_branch: bool,
    ) -> (Term, Witness) {
        let (mut formula, mut witness) = (formula.clone(), Witness::default());
        for round in 0..ROUNDS {
            let parts = conjuncts(&formula);
            let defined = definitions(&parts, locals);
            if round == 0 || !defined.is_empty() {
                let mut simplifier = Simplifier::default();
                for (variable, value) in defined {
                    simplifier.define(variable, &value);
                }
                formula = Term::and(parts.iter().map(|part| simplifier.simplify(part)));
                if is_branch {
                    self.fuel = self.fuel.saturating_sub(simplifier.work());
                }
                witness.assign(simplifier.into_substitution());
                continue;
            }
            let split = self.disjunctions(&parts, locals, &mut witness);
            if split == parts {
                break;
            }
            formula = Term::and(split);
        }
        (formula, witness)
    }

    /// Projects each conjunct that has branches, and lifts what they have in common.
    fn disjunctions(
        &mut self,
        parts: &[Term],
        locals: &Variables,
        witness: &mut Witness,
    ) -> Vec<Term> {
        let mut all: Vec<Vec<Term>> = Vec::new();
        for part in parts {
            let found = if self.fuel > 0 { branches(part) } else { Vec::new() };
            self.fuel = self.fuel.saturating_sub(found.len().saturating_sub(1));
            all.push(found);
        }
        if all.iter().all(|branches| branches.len() < 2) {
            return parts.to_vec();
        }
        let mut result = Vec::new();
        for ((part, branches), own) in parts.iter().zip(all).zip(private(parts, locals)) {
            result.push(match branches.len() {
                0 | 1 => part.clone(),
                _ => self.disjunction(part, branches, &own, witness),
            });
        }
        result
    }

    fn disjunction(
        &mut self,
        written: &Term,
        branches: Vec<Term>,
        locals: &Variables,
        witness: &mut Witness,
    ) -> Term {
        let mut cases = Vec::new();
        for branch in branches {
            cases.push(match self.fuel > 0 && !locals.is_empty() {
                true => grow_stack(|| self.conjunction(&branch, locals, true)),
                false => (branch, Witness::default()),
            });
        }
        let branches: Vec<Term> = cases.iter().map(|(branch, _)| branch.clone()).collect();
        let is_unchanged = cases.iter().all(|(_, witness)| witness.is_empty());
        if !is_unchanged {
            witness.choose(cases);
        }
        let plain = || if is_unchanged { written.clone() } else { Term::or(branches.clone()) };
        let is_or = matches!(written.as_app(), Some((Op::Or, _)));
        is_or.then(|| factored(&branches)).flatten().unwrap_or_else(plain)
    }
}

/// For each conjunct, the locals that no other reads.
fn private(conjuncts: &[Term], locals: &Variables) -> Vec<Variables> {
    // A term is visited at most twice: to get an owner, and to lose it.
    let mut owners: FxHashMap<&Term, Option<usize>> = FxHashMap::default();
    for (position, conjunct) in conjuncts.iter().enumerate() {
        let mut stack = vec![conjunct];
        while let Some(term) = stack.pop() {
            let owner = match owners.get(term) {
                None => Some(position),
                Some(Some(other)) if *other != position => None,
                Some(_) => continue,
            };
            owners.insert(term, owner);
            stack.extend(term.children());
        }
    }
    let mut private = vec![Variables::default(); conjuncts.len()];
    for (term, owner) in owners {
        if let (Some(variable), Some(owner)) = (term.as_var(), owner)
            && locals.contains(variable)
        {
            private[owner].insert(variable.clone());
        }
    }
    private
}
