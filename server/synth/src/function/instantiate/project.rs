//! From outputs that fit one input to terms that fit a whole region of inputs around it.
//!
//! A relation changes its truth only where the sides of a comparison meet. So if any output fits,
//! one at or next to such a root does, and there are finitely many roots.

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Program, Sort, Term, Value, Var};

use super::formula::{Simplifier, folded, is_comparison, zero};
use crate::normal::{difference, solved_for};

/// How far from a root an integer is looked for, since a remainder may have to come out right.
const FARTHEST: i64 = 64;

/// Values for the inputs and then the outputs.
pub(super) struct Model<'a> {
    pub(super) variables: &'a [Var],
    pub(super) values: Vec<Value>,
    /// Whether the terms may divide integers.
    pub(super) can_divide: bool,
}

/// A value of an output at which a comparison turns.
struct Root {
    /// The output's position in the model.
    place: usize,
    term: Term,
    /// Whether it solves an equation exactly, which is the least arbitrary choice.
    is_forced: bool,
}

impl Model<'_> {
    /// A term for each of the last `outputs` variables, such that `relation` holds at this input.
    /// An output that no longer matters stays a variable. It succeeds if the model meets `relation`.
    pub(super) fn project(
        mut self,
        relation: &Term,
        outputs: usize,
        simplifier: &mut Simplifier,
    ) -> Option<Vec<Term>> {
        let first = self.variables.len() - outputs;
        let mut terms: Vec<Term> = self.variables[first..].iter().map(Var::term).collect();
        let mut relation = relation.clone();
        loop {
            let used = relation.free_variables();
            let open: Vec<_> =
                (first..first + outputs).filter(|&at| used.contains(&self.variables[at])).collect();
            if open.is_empty() {
                return (self.value(&relation)? == true.into()).then_some(terms);
            }
            let (place, term) = self.eliminate(&relation, &open)?;
            let (output, term) = (&self.variables[place..=place], [term]);
            terms.iter_mut().for_each(|own| *own = own.instantiate(output, term.clone()));
            if open.len() == 1 {
                return Some(terms);
            }
            relation = simplifier.substitute(&relation, output, &term);
        }
    }

    /// A term for one of the `open` outputs, which takes its value in the model.
    fn eliminate(&mut self, relation: &Term, open: &[usize]) -> Option<(usize, Term)> {
        let mut roots = self.roots(relation, open);
        roots.sort_by_key(|root| (!root.is_forced, root.term.size()));
        let terms: Vec<_> = roots.iter().map(|root| root.term.clone()).collect();
        let mut program = Program::new(&terms, self.variables);
        program.run(&self.values);
        let values: Vec<_> =
            (0..roots.len()).map(|at| program.result(at).cloned()).collect::<Option<_>>()?;

        let place = open[0];
        let shifted = |offset: i64| {
            let numeric =
                roots.iter().zip(&values).filter(|(root, _)| root.term.sort().is_numeric());
            numeric.filter_map(move |(Root { place, term, .. }, value)| {
                let offset = Term::number(offset, term.sort());
                let sum = |term: Term| folded(Term::app(Op::Add, [term, offset.clone()]));
                Some((
                    *place,
                    sum(term.clone()),
                    sum(Term::literal(value.clone())).as_literal()?.clone(),
                ))
            })
        };
        let exact = roots.iter().zip(&values).map(|(r, v)| (r.place, r.term.clone(), v.clone()));
        let between = self.midpoints(place, &roots, &values);
        let farthest = if self.variables[place].sort == Sort::Int { FARTHEST } else { 1 };
        let own = self.values[place].clone();
        let candidates = exact
            .chain(between)
            .chain((1..=farthest).flat_map(|offset| shifted(offset).chain(shifted(-offset))))
            .chain([(place, Term::literal(own.clone()), own)]);

        let mut test = Program::new(std::slice::from_ref(relation), self.variables);
        for (place, term, value) in candidates {
            let before = std::mem::replace(&mut self.values[place], value);
            if test.truth(&self.values) == Some(true) {
                return Some((place, term));
            }
            self.values[place] = before;
        }
        None
    }

    /// Halfway between each two neighbouring roots of a real output.
    fn midpoints(
        &self,
        place: usize,
        roots: &[Root],
        values: &[Value],
    ) -> Vec<(usize, Term, Value)> {
        let is_own =
            |(root, _): &(&Root, _)| root.place == place && *root.term.sort() == Sort::Real;
        let mut own: Vec<_> = roots.iter().zip(values).filter(is_own).collect();
        own.sort_by_key(|(_, value)| *value);
        own.dedup_by_key(|(_, value)| *value);
        let midpoint = |pair: &[(&Root, &Value)]| {
            let sum = Term::app(Op::Add, [pair[0].0.term.clone(), pair[1].0.term.clone()]);
            let middle = Term::app(Op::RealDiv, [sum, Term::number(2, &Sort::Real)]);
            self.value(&middle).map(|value| (place, middle, value))
        };
        own.windows(2).filter_map(midpoint).collect()
    }

    fn roots(&self, relation: &Term, open: &[usize]) -> Vec<Root> {
        let parts = relation.subterms();
        let mut roots = Vec::new();
        for &place in open {
            let output = self.variables[place].term();
            let mut dependent = FxHashSet::from_iter([&output]);
            for part in &parts {
                if !part.children().iter().any(|child| dependent.contains(child)) {
                    continue;
                }
                dependent.insert(part);
                let Some((op, operands)) = part.as_app().filter(|_| is_comparison(part)) else {
                    continue;
                };
                let taken = |side: &Term| self.branch_taken(side, &dependent);
                let right = operands.get(1).map_or_else(|| zero(operands[0].sort()), taken);
                if let Some((term, is_exact)) = self.solve(place, taken(&operands[0]), right) {
                    let terms = match term.as_app() {
                        // A quotient lies between these two, so one of them is on the right side.
                        Some((Op::Div, [dividend, _])) if !self.can_divide => {
                            vec![dividend.clone(), Term::int(0)]
                        }
                        _ => vec![term],
                    };
                    let is_forced = is_exact && op == Op::Eq;
                    roots.extend(terms.into_iter().map(|term| Root { place, term, is_forced }));
                }
            }
            if *output.sort() == Sort::Bool {
                let truths = [false, true].map(Term::literal);
                roots.extend(truths.map(|term| Root { place, term, is_forced: false }));
            }
        }
        roots
    }

    /// `term` with each conditional among `dependent` resolved as in the model.
    fn branch_taken(&self, term: &Term, dependent: &FxHashSet<&Term>) -> Term {
        let is_choice =
            |t: &Term| matches!(t.as_app(), Some((Op::Ite, _))) && dependent.contains(t);
        if !term.subterms().iter().any(is_choice) {
            return term.clone();
        }
        term.rewrite(|part| match part.as_app() {
            Some((Op::Ite, [test, then, otherwise])) => {
                if self.value(test) == Some(true.into()) { then } else { otherwise }.clone()
            }
            _ => part,
        })
    }

    /// Where `left` meets `right`, undoing divisions and conversions around the output as nearly as
    /// it can.
    fn solve(&self, place: usize, mut left: Term, mut right: Term) -> Option<(Term, bool)> {
        let output = &self.variables[place];
        let mut is_direct = true;
        loop {
            let gap = difference(&left, &right);
            let mut parts = gap.subterms().into_iter().filter(|part| part.sort() == gap.sort());
            let (part, (root, is_exact)) = parts.find_map(|part| {
                let is_summand = !matches!(part.as_app(), Some((Op::Add | Op::Sub | Op::Mul, _)));
                (is_summand && part.free_variables().contains(output)).then_some(())?;
                Some((part.clone(), solved_for(&part, &left, &right)?))
            })?;
            let own = [Term::literal(self.values[place].clone())];
            let fixed = root.instantiate(std::slice::from_ref(output), own);
            is_direct &= fixed == root;
            (left, right) = match part.as_app() {
                None => return Some((fixed, is_exact && is_direct)),
                Some((Op::Div, [a, k])) => (a.clone(), Term::app(Op::Mul, [k.clone(), fixed])),
                Some((Op::ToReal, [a])) => (a.clone(), Term::app(Op::ToInt, [fixed])),
                Some((Op::ToInt, [a])) => (a.clone(), Term::app(Op::ToReal, [fixed])),
                Some((Op::Mod | Op::Abs, [a, ..])) => (a.clone(), fixed),
                Some(_) => return None,
            };
            is_direct = false;
        }
    }

    fn value(&self, term: &Term) -> Option<Value> {
        term.evaluate(self.variables, &self.values)
    }
}
