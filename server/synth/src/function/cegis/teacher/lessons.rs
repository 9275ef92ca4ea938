//! What a counterexample teaches.

use sygus_events::{Binding, Known};
use sygus_lang::{Function, Kind, Op, Term, Value, Var};
use sygus_smt::Sat;

use super::super::fold::folded;
use super::{Failure, Teacher};
use crate::omega::Example;
use crate::wire;

/// A conjunct of a goal at one input. It has no free variable.
pub(crate) struct Lesson {
    pub(crate) formula: Term,
    pub(crate) goal: usize,
    /// A value for each of the teacher's variables, or none if the goal reads none.
    pub(crate) input: Vec<Value>,
}

impl Teacher<'_> {
    pub(super) fn learn(&mut self, round: Option<u64>, failure: &Failure) {
        let Failure { goal, input: Some(input), declared } = failure else { return };
        if let Some((round, obligation)) = round.zip(self.job.spec.obligations.get(*goal)) {
            self.job.refute(round, Known::Neither, || {
                wire::witness(obligation, |shown| self.show(shown, input))
            });
            self.job.note_example(|| {
                let read = self.job.spec.guarded(obligation.formula.clone());
                Example::Input(self.assignment(&read.free_variables(), input).collect())
            });
        }
        self.teach(*goal, input, declared);
        if self.goals[*goal].has_variable() {
            for other in (0..self.goals.len()).filter(|other| other != goal) {
                if self.goals[other].has_variable() {
                    self.teach(other, input, declared);
                }
            }
        }
    }

    /// Adds the lessons of `goal` at `input`, with `declared` standing for the declared functions.
    pub(crate) fn teach(&mut self, goal: usize, input: &[Value], declared: &[Function]) {
        let input = if self.goals[goal].has_variable() { input } else { &[] };
        let literals = input.iter().cloned().map(Term::literal);
        let mut formula = folded(&self.goals[goal].instantiate(&self.variables, literals));
        if !declared.is_empty() || formula.has_quantifier() {
            formula =
                folded(&formula.rewrite(|term| self.settled(&term, declared).unwrap_or(term)));
        }
        for formula in formula.operands(Op::And) {
            if formula.as_bool() != Some(true) && self.taught.insert(formula.clone()) {
                self.lessons.push(Lesson { formula, goal, input: input.to_vec() });
            }
        }
    }

    /// What stands for a call of a declared function, or for a closed quantifier.
    fn settled(&mut self, term: &Term, declared: &[Function]) -> Option<Term> {
        match term.kind() {
            Kind::Call(function, arguments) => {
                let table = declared.iter().find(|table| table.name() == function.name())?;
                Some(Term::call(table, arguments.clone()).inline())
            }
            Kind::Quantified(..) if !term.has_call() && term.free_variables().is_empty() => {
                let mut never = |term| self.prover.check(&term, &mut self.work).0 == Sat::Unsat;
                let truth = [false, true]
                    .into_iter()
                    .find(|&truth| never(if truth { term.negated() } else { term.clone() }));
                truth.map(Term::literal)
            }
            _ => None,
        }
    }

    /// The values that `input` has for `shown`.
    pub(crate) fn show(&self, shown: &[Var], input: &[Value]) -> Vec<Binding> {
        self.assignment(shown, input).map(|(name, value)| wire::binding(&name, &value)).collect()
    }

    fn assignment(&self, wanted: &[Var], input: &[Value]) -> impl Iterator<Item = (Var, Value)> {
        wanted.iter().filter_map(move |variable| {
            let position = self.variables.iter().position(|other| other == variable)?;
            Some((variable.clone(), input.get(position)?.clone()))
        })
    }
}
