//! Substitution that folds constants as it goes, and otherwise leaves formulas as they were written.

use rustc_hash::FxHashMap;
use sygus_lang::{Kind, Op, Sort, Substitution, Term, Value, Var, apply, grow_stack};

use crate::normal::with_sign;
use crate::spec::NEXT;

/// Rewrites any number of terms, and each shared subterm once.
#[derive(Default)]
pub(super) struct Simplifier {
    substitution: Substitution,
    done: FxHashMap<Term, Term>,
}

impl Simplifier {
    pub(super) fn new(substitution: Substitution) -> Simplifier {
        Simplifier { substitution, done: FxHashMap::default() }
    }

    /// Replaces `variable` from now on. No term so far may have read it.
    pub(super) fn define(&mut self, variable: Var, value: &Term) {
        let value = self.simplify(value);
        self.substitution.insert(variable, value);
    }

    /// How many distinct terms it has rewritten.
    pub(super) fn work(&self) -> usize {
        self.done.len()
    }

    pub(super) fn into_substitution(self) -> Substitution {
        self.substitution
    }

    pub(super) fn simplify(&mut self, term: &Term) -> Term {
        if let Some(result) = self.done.get(term) {
            return result.clone();
        }
        let result = match term.kind() {
            Kind::Literal(_) => return term.clone(),
            Kind::Var(variable) => self.substitution.get(variable).unwrap_or(term).clone(),
            Kind::App(op, arguments) => {
                let arguments: Vec<Term> =
                    grow_stack(|| arguments.iter().map(|a| self.simplify(a)).collect());
                folded(*op, &arguments, term.sort())
                    .unwrap_or_else(|| term.with_children(arguments))
            }
            Kind::Call(..) | Kind::Quantified(..) => term.substitute(&self.substitution),
        };
        self.done.insert(term.clone(), result.clone());
        result
    }
}

/// Whether `term` is a variable of the next state.
pub(super) fn is_next(term: &Term) -> bool {
    term.as_var().is_some_and(|variable| variable.scope == NEXT)
}

fn folded(op: Op, arguments: &[Term], sort: &Sort) -> Option<Term> {
    match (op, arguments) {
        (Op::And, _) => junction(op, true, arguments),
        (Op::Or, _) => junction(op, false, arguments),
        (Op::Not, [inner]) if inner.as_bool().is_some() => Some(inner.negated()),
        (Op::Not, [inner]) => matches!(inner.as_app(), Some((Op::Not, _))).then(|| inner.negated()),
        (Op::Implies, [premise, conclusion]) => match (premise.as_bool(), conclusion.as_bool()) {
            (Some(false), _) | (_, Some(true)) => Some(Term::literal(true)),
            (Some(true), _) => Some(conclusion.clone()),
            (_, Some(false)) => Some(premise.negated()),
            (None, None) => None,
        },
        (Op::Ite, [condition, then, otherwise]) => choice(condition, then, otherwise),
        (Op::Eq | Op::Le | Op::Ge, [a, b]) if a == b => Some(Term::literal(true)),
        (Op::Distinct | Op::Lt | Op::Gt, [a, b]) if a == b => Some(Term::literal(false)),
        (Op::Eq, [a, b]) => match (a.as_bool(), b.as_bool()) {
            (Some(truth), _) => Some(with_sign(b, truth)),
            (_, Some(truth)) => Some(with_sign(a, truth)),
            // An assignment is written one way, so that equal ones are the same term.
            _ if is_next(b) && !is_next(a) => Some(b.equals(a)),
            _ => constant(op, arguments, sort),
        },
        _ => constant(op, arguments, sort),
    }
}

/// Nests are not flattened, which would copy the operands of shared ones.
fn junction(op: Op, unit: bool, operands: &[Term]) -> Option<Term> {
    if operands.iter().all(|operand| operand.as_bool().is_none()) {
        return (operands.len() == 1).then(|| operands[0].clone());
    }
    if operands.iter().any(|operand| operand.as_bool() == Some(!unit)) {
        return Some(Term::literal(!unit));
    }
    let mut rest: Vec<Term> = operands.iter().filter(|o| o.as_bool().is_none()).cloned().collect();
    Some(match rest.len() {
        0 | 1 => rest.pop().unwrap_or_else(|| Term::literal(unit)),
        _ => Term::app(op, rest),
    })
}

fn choice(condition: &Term, then: &Term, otherwise: &Term) -> Option<Term> {
    match (condition.as_bool(), then.as_bool(), otherwise.as_bool()) {
        (Some(truth), ..) => Some(if truth { then } else { otherwise }.clone()),
        _ if then == otherwise => Some(then.clone()),
        (_, Some(truth), Some(_)) => Some(with_sign(condition, truth)),
        _ => None,
    }
}

/// Large numbers stay unevaluated: a few shared squarings would fill the memory.
fn constant(op: Op, arguments: &[Term], sort: &Sort) -> Option<Term> {
    if !matches!(sort, Sort::Bool | Sort::Int | Sort::BitVec(_)) {
        return None;
    }
    let values: Vec<&Value> = arguments.iter().map(Term::as_literal).collect::<Option<_>>()?;
    let value = apply(op, &values, sort)?;
    value.as_int().is_none_or(|n| n.to_i64().is_some()).then(|| Term::literal(value))
}
