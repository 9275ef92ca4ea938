//! How to compute the variables that a projection eliminated.

use sygus_lang::{Op, Program, Substitution, Term, Value, Var, grow_stack};

use super::Variables;
use super::simplify::Simplifier;

/// Turns values that satisfy a projected formula into values that satisfy the original.
#[derive(Default)]
pub(super) struct Witness {
    /// In the order of elimination, and so to be applied last to first.
    stages: Vec<Stage>,
}

enum Stage {
    Assign(Substitution),
    /// The witness of the first branch that holds.
    Choose(Vec<(Term, Witness)>),
}

impl Witness {
    pub(super) fn is_empty(&self) -> bool {
        self.stages.is_empty()
    }

    pub(super) fn assign(&mut self, values: Substitution) {
        if !values.is_empty() {
            self.stages.push(Stage::Assign(values));
        }
    }

    pub(super) fn choose(&mut self, cases: Vec<(Term, Witness)>) {
        self.stages.push(Stage::Choose(cases));
    }

    /// Computes `wanted` from `known`, in which the last of two equal variables counts. Any other
    /// variable is free to be zero.
    pub(super) fn compile(&self, known: &[&[Var]], wanted: &[&[Var]]) -> Completion {
        let known = known.concat();
        let values = self.composed();
        let value =
            |variable: &Var| values.get(variable).cloned().unwrap_or_else(|| variable.term());
        let terms: Vec<Term> = wanted.iter().copied().flatten().map(value).collect();
        let given: Variables = known.iter().cloned().collect();
        let zero = |term: &Term| {
            let variable = term.as_var().filter(|variable| !given.contains(variable))?;
            Some((variable.clone(), Term::literal(Value::zero(&variable.sort)?)))
        };
        let mut zeros =
            Simplifier::new(Term::subterms_of(&terms).iter().filter_map(zero).collect());
        let terms: Vec<Term> = terms.iter().map(|term| zeros.simplify(term)).collect();
        Completion { program: Program::new(&terms, &known), results: terms.len() }
    }

    fn composed(&self) -> Substitution {
        let mut composed = Substitution::default();
        for stage in self.stages.iter().rev() {
            let mut later = Simplifier::new(composed.clone());
            let values = match stage {
                Stage::Assign(values) => values.clone(),
                Stage::Choose(cases) => grow_stack(|| merged(cases)),
            };
            composed.extend(values.into_iter().map(|(v, value)| (v, later.simplify(&value))));
        }
        composed
    }
}

fn merged(cases: &[(Term, Witness)]) -> Substitution {
    let cases: Vec<_> = cases.iter().map(|(guard, witness)| (guard, witness.composed())).collect();
    let assigned: Variables = cases.iter().flat_map(|(_, values)| values.keys().cloned()).collect();
    let value = |variable: &Var| {
        cases.iter().rev().fold(variable.term(), |otherwise, (guard, values)| {
            let then = values.get(variable).cloned().unwrap_or_else(|| variable.term());
            Term::app(Op::Ite, [(*guard).clone(), then, otherwise])
        })
    };
    assigned.iter().map(|variable| (variable.clone(), value(variable))).collect()
}

/// A witness that is ready to run.
pub(super) struct Completion {
    program: Program,
    results: usize,
}

impl Completion {
    /// There are no values where only a solver can give them.
    pub(super) fn run(&mut self, known: &[&[Value]]) -> Option<Vec<Value>> {
        self.program.run(known.iter().copied().flatten());
        (0..self.results).map(|index| self.program.result(index).cloned()).collect()
    }
}
