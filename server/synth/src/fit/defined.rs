//! Calls of the grammar's defined functions in place of the operators in their bodies.

use sygus_lang::{Function, Kind, Op, Sort, Substitution, Term, Value};

use super::spellings::{Root, Spellings};
use crate::normal::difference;

/// A defined function that the grammar calls.
pub(super) struct Defined {
    function: Function,
    /// With the functions that it calls expanded.
    body: Root,
}

impl Defined {
    pub(super) fn called_by(pattern: &Term) -> Option<Defined> {
        let Kind::Call(function, _) = pattern.kind() else { return None };
        let body = function.definition()?.inline();
        let (op, operands) = body.as_app()?;
        Some(Defined { function: function.clone(), body: (op, operands.to_vec()) })
    }

    /// Adds the calls that equal `root`. If that is a conditional, `tests` spell its test.
    pub(super) fn spell(&self, (op, operands): &Root, tests: &[Root], spellings: &mut Spellings) {
        let (own, parts) = &self.body;
        if (op, operands.len()) != (own, parts.len()) {
            return;
        }
        let bound = &mut Substitution::default();
        if parts.iter().zip(operands).all(|(part, operand)| bind(part, operand, bound)) {
            return spellings.calls.extend(self.call(bound));
        }
        let Some((relation, sides)) = parts[0].as_app().filter(|_| *op == Op::Ite) else { return };
        let alike = tests.iter().filter(|(op, own)| (*op, own.len()) == (relation, sides.len()));
        let mut found: Vec<_> = alike
            .filter_map(|(_, test)| self.choose(bind_test(sides, test)?, &operands[1..]))
            .collect();
        found.sort();
        found.dedup();
        for (call, shift) in found {
            let Some(shift) = shift else {
                spellings.calls.push((self.function.clone(), call.children().to_vec()));
                continue;
            };
            let negative = difference(&difference(&shift, &shift), &shift);
            spellings.roots.push((Op::Sub, vec![call.clone(), negative]));
            spellings.roots.push((Op::Add, vec![call, shift]));
        }
    }

    /// A call that selects between `branches`, and what must be added to it. A function that returns
    /// what it tests, as `(ite (< a 0) b a)` does, can still select any two numbers less a shift.
    fn choose(&self, mut bound: Substitution, branches: &[Term]) -> Option<(Term, Option<Term>)> {
        let pairs = || self.body.1[1..].iter().zip(branches);
        let is_settled = |part: &Term| part.free_variables().iter().all(|v| bound.contains_key(v));
        let shift = pairs()
            .find(|(part, _)| part.sort().is_numeric() && is_settled(part))
            .map(|(part, branch)| difference(branch, &part.substitute(&bound)))
            .filter(|shift| !is_zero(shift));
        for (part, branch) in pairs() {
            let shifted = shift.as_ref().map_or(branch.clone(), |shift| difference(branch, shift));
            bind(part, &shifted, &mut bound).then_some(())?;
        }
        let (function, arguments) = self.call(&bound)?;
        Some((Term::call(&function, arguments), shift))
    }

    fn call(&self, bound: &Substitution) -> Option<(Function, Vec<Term>)> {
        let arguments = self.function.parameters().iter().map(|p| bound.get(p).cloned());
        Some((self.function.clone(), arguments.collect::<Option<_>>()?))
    }
}

/// Arguments with which a test of `sides` is one of `operands`. A comparison with a constant can
/// stand for any other, since the difference moves to the other side.
fn bind_test(sides: &[Term], operands: &[Term]) -> Option<Substitution> {
    let is_number = |side: &Term| side.sort().is_numeric() && side.as_literal().is_some();
    let operands = match (sides, operands) {
        ([a, _], [left, _]) if a.sort() != left.sort() => return None,
        ([_, b], [left, right]) if is_number(b) => {
            vec![difference(left, &difference(right, b)), b.clone()]
        }
        ([a, _], [left, right]) if is_number(a) => {
            vec![a.clone(), difference(right, &difference(left, a))]
        }
        _ => operands.to_vec(),
    };
    let mut bound = Substitution::default();
    sides
        .iter()
        .zip(&operands)
        .all(|(side, operand)| bind(side, operand, &mut bound))
        .then_some(bound)
}

/// Whether `part` of the body is `term`, once a parameter that is still free stands for it.
fn bind(part: &Term, term: &Term, bound: &mut Substitution) -> bool {
    if part.sort() != term.sort() {
        return false;
    }
    let given = match part.as_var() {
        Some(parameter) => bound.entry(parameter.clone()).or_insert_with(|| term.clone()).clone(),
        None if part.free_variables().iter().all(|v| bound.contains_key(v)) => {
            part.substitute(bound)
        }
        None => return false,
    };
    given == *term
        || (matches!(term.sort(), Sort::Int | Sort::Real) && is_zero(&difference(&given, term)))
}

fn is_zero(term: &Term) -> bool {
    term.as_literal() == Value::zero(term.sort()).as_ref()
}
