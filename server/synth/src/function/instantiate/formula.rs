//! Formulas as connectives over plain comparisons.

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Sort, Substitution, Term, Value, Var, apply, grow_stack};

use crate::normal::{Flattener, difference};

/// The most conditionals that are lifted out of one comparison.
const MOST_LIFTS: u32 = 64;

/// Keeps the connectives as they are, so that the user's own tests stay in sight.
#[derive(Default)]
pub(super) struct Simplifier {
    flattener: Flattener,
    atoms: FxHashMap<Term, Term>,
}

impl Simplifier {
    /// `term` with constants folded and each comparison collected, free of conditionals if it has few.
    pub(super) fn simplify(&mut self, term: &Term) -> Term {
        term.rewrite(|part| {
            if !is_comparison(&part) {
                return folded(part);
            }
            if let Some(known) = self.atoms.get(&part) {
                return known.clone();
            }
            let lifted = self.lifted(&part, &mut { MOST_LIFTS });
            let plain = lifted.unwrap_or_else(|| self.flattener.flat(&part));
            self.atoms.insert(part, plain.clone());
            plain
        })
    }

    pub(super) fn substitute(&mut self, term: &Term, variables: &[Var], terms: &[Term]) -> Term {
        let pairs: Substitution = variables.iter().cloned().zip(terms.iter().cloned()).collect();
        self.simplify(&term.substitute(&pairs))
    }

    fn lifted(&mut self, comparison: &Term, lifts: &mut u32) -> Option<Term> {
        let is_choice = |part: &&Term| {
            part.sort().is_numeric() && matches!(part.as_app(), Some((Op::Ite | Op::Abs, _)))
        };
        let parts = comparison.subterms();
        let Some(choice) = parts.iter().rev().find(is_choice) else {
            return Some(self.flattener.flat(comparison));
        };
        *lifts = lifts.checked_sub(1)?;
        let [test, then, otherwise] = match choice.children() {
            [number] => {
                let (zero, number) = (zero(number.sort()), number.clone());
                let test = Term::app(Op::Lt, [number.clone(), zero.clone()]);
                [self.flattener.flat(&test), difference(&zero, &number), number]
            }
            operands => <&[Term; 3]>::try_from(operands).ok()?.clone(),
        };
        let [then, otherwise] = [then, otherwise].map(|branch| {
            let taken = comparison.replace(|part| (part == choice).then(|| branch.clone()));
            grow_stack(|| self.lifted(&taken, lifts))
        });
        Some(choose(test, then?, otherwise?))
    }
}

/// `term` with its root evaluated, as far as its literal operands allow.
pub(super) fn folded(term: Term) -> Term {
    let Some((op, operands)) = term.as_app() else { return term };
    let values: Option<Vec<&Value>> = operands.iter().map(Term::as_literal).collect();
    if let Some(value) = values.and_then(|values| apply(op, &values, term.sort())) {
        return Term::literal(value);
    }
    let has_truth = operands.iter().any(|operand| operand.as_bool().is_some());
    match (op, operands) {
        (Op::And, _) if has_truth => Term::and(operands.to_vec()),
        (Op::Or, _) if has_truth => Term::or(operands.to_vec()),
        (Op::Implies, [premises @ .., last]) if has_truth => {
            Term::or(premises.iter().map(Term::negated).chain([last.clone()]))
        }
        (Op::Ite, [test, then, otherwise]) => choose(test.clone(), then.clone(), otherwise.clone()),
        _ => term,
    }
}

/// `(ite test then otherwise)`, unless one branch will do.
pub(super) fn choose(test: Term, then: Term, otherwise: Term) -> Term {
    match test.as_bool() {
        Some(false) => otherwise,
        None if then != otherwise => Term::app(Op::Ite, [test, then, otherwise]),
        _ => then,
    }
}

pub(super) fn is_comparison(term: &Term) -> bool {
    *term.sort() == Sort::Bool && term.children().first().is_some_and(|a| a.sort().is_numeric())
}

/// 0 or `false`.
pub(super) fn zero(sort: &Sort) -> Term {
    Value::zero(sort).map_or_else(|| Term::int(0), Term::literal)
}

/// An integer as a number of `sort`.
pub(super) fn converted(term: Term, sort: &Sort) -> Term {
    if term.sort() == sort { term } else { folded(Term::app(Op::ToReal, [term])) }
}
