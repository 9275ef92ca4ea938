//! The questions that engines put to Z3 about a system.

use sygus_lang::{Op, Substitution, Term, Value, Var};
use sygus_smt::{Sat, Solver};

use super::system::System;
use super::trace::Step;

/// Z3's deterministic units for one query: a few tenths of a second.
const EFFORT: u32 = 1_000_000;

/// The reply to "can these formulas hold together?".
pub(crate) enum Reply<T> {
    Yes(T),
    /// With the formulas that the refutation needs.
    No(Vec<Term>),
    Unknown,
}

impl<T> Reply<T> {
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reply<U> {
        match self {
            Reply::Yes(found) => Reply::Yes(convert(found)),
            Reply::No(core) => Reply::No(core),
            Reply::Unknown => Reply::Unknown,
        }
    }
}

pub(crate) struct Oracle<'a> {
    system: &'a System,
    states: Solver,
    steps: Solver,
    /// The state's variables and the inputs.
    single: Vec<Var>,
    /// The state's variables, the next state's and the inputs.
    double: Vec<Var>,
    /// What the next state's variables stand for in questions about a step.
    updates: Substitution,
}

impl<'a> Oracle<'a> {
    /// In a nonlinear system it puts each update in place of its variable. That makes induction
    /// a polynomial identity, which Z3 sees at once, whereas it often fails on the equations.
    pub(crate) fn new(system: &'a System) -> Oracle<'a> {
        let subterms = Term::subterms_of([&system.init, &system.trans, &system.post]);
        let mut oracle = Oracle::verbatim(system);
        if subterms.iter().any(Term::is_nonlinear_root) {
            oracle.updates = updates(&system.trans, &system.next);
        }
        oracle
    }

    /// An oracle that asks each question as it is put.
    pub(crate) fn verbatim(system: &'a System) -> Oracle<'a> {
        let [states, mut steps] = [(); 2].map(|()| Solver::new().with_effort(EFFORT));
        steps.assert(&system.trans);
        let single = [&system.state[..], &system.inputs].concat();
        let double = [&system.state[..], &system.next, &system.inputs].concat();
        Oracle { system, states, steps, single, double, updates: Substitution::default() }
    }

    /// Lets each query take `factor` times the usual effort.
    pub(crate) fn set_patience(&mut self, factor: u32) {
        self.set_effort(EFFORT.saturating_mul(factor));
    }

    /// Limits each query to this many of Z3's units.
    pub(crate) fn set_effort(&mut self, effort: u32) {
        self.states.set_effort(Some(effort));
        self.steps.set_effort(Some(effort));
    }

    /// A state, with inputs, that satisfies `formulas`.
    pub(crate) fn state(&mut self, formulas: &[Term]) -> Reply<Step> {
        ask(&mut self.states, formulas, &self.single, |values| Step::new(self.system, values))
    }

    /// A state and its successor that satisfy `formulas`.
    pub(crate) fn step(&mut self, formulas: &[Term]) -> Reply<(Step, Step)> {
        let update = |formula: &Term| match self.updates.is_empty() {
            true => formula.clone(),
            false => formula.substitute(&self.updates),
        };
        let asked: Vec<Term> = formulas.iter().map(update).collect();
        let reply = ask(&mut self.steps, &asked, &self.double, |mut values| {
            let after = values.split_off(self.system.state.len());
            (Step::new(self.system, values), Step::new(self.system, after))
        });
        match reply {
            Reply::No(core) if asked != formulas => {
                let needed = formulas.iter().zip(&asked).filter(|(_, form)| core.contains(form));
                Reply::No(needed.map(|(formula, _)| formula.clone()).collect())
            }
            reply => reply,
        }
    }
}

/// The terms that the conjuncts of `relation` equate with some of `variables`. None of them reads
/// a variable that has one.
pub(crate) fn updates(relation: &Term, variables: &[Var]) -> Substitution {
    let mut updates = Substitution::default();
    for conjunct in relation.operands(Op::And) {
        let Some((Op::Eq, [left, right])) = conjunct.as_app() else { continue };
        let solved = [(left, right), (right, left)].into_iter().find_map(|(side, other)| {
            let variable =
                side.as_var().filter(|v| variables.contains(v) && !updates.contains_key(v))?;
            let value = other.substitute(&updates);
            (*value.sort() == variable.sort && !value.free_variables().contains(variable))
                .then(|| Substitution::from_iter([(variable.clone(), value)]))
        });
        if let Some(solved) = solved {
            updates.values_mut().for_each(|value| *value = value.substitute(&solved));
            updates.extend(solved);
        }
    }
    updates
}

fn ask<T>(
    solver: &mut Solver,
    formulas: &[Term],
    variables: &[Var],
    read: impl FnOnce(Vec<Value>) -> T,
) -> Reply<T> {
    match solver.check_assuming(formulas) {
        Sat::Unsat => Reply::No(solver.unsat_core()),
        Sat::Unknown(_) => Reply::Unknown,
        Sat::Sat => {
            solver.values(variables).map_or(Reply::Unknown, |values| Reply::Yes(read(values)))
        }
    }
}

/// One equation for each variable, fixing it to its value.
pub(crate) fn pinned(variables: &[Var], values: &[Value]) -> Vec<Term> {
    let pin = |(v, value): (&Var, &Value)| v.term().equals(&Term::literal(value.clone()));
    variables.iter().zip(values).map(pin).collect()
}
