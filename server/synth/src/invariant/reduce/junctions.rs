//! A formula as a list of conjuncts or of branches.

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Term};

use crate::normal::with_sign;

/// The distinct conjuncts of `formula`, also where they are written with `not`, `or` and `=>`.
pub(super) fn conjuncts(formula: &Term) -> Vec<Term> {
    parts(formula, true)
}

/// The distinct disjuncts of `formula`, also where they are written with `not`, `and` and `=>`.
pub(super) fn branches(formula: &Term) -> Vec<Term> {
    parts(formula, false)
}

fn parts(formula: &Term, is_conjunction: bool) -> Vec<Term> {
    let (mut seen, mut parts) = (FxHashSet::default(), Vec::new());
    let mut stack = vec![(formula, true)];
    while let Some((term, sign)) = stack.pop() {
        match (term.as_app(), sign == is_conjunction) {
            _ if !seen.insert((term, sign)) => {}
            (Some((Op::Not, [inner])), _) => stack.push((inner, !sign)),
            (Some((Op::And, operands)), true) | (Some((Op::Or, operands)), false) => {
                stack.extend(operands.iter().rev().map(|operand| (operand, sign)));
            }
            (Some((Op::Implies, [premise, conclusion])), false) => {
                stack.extend([(conclusion, sign), (premise, !sign)]);
            }
            _ => parts.push(with_sign(term, sign)),
        }
    }
    parts
}

/// The disjunction of `branches`, with the conjuncts that they all have in front.
pub(super) fn factored(branches: &[Term]) -> Option<Term> {
    let (first, others) = branches.split_first()?;
    let mut common = conjuncts(first);
    for branch in others {
        let own: FxHashSet<Term> = conjuncts(branch).into_iter().collect();
        common.retain(|conjunct| own.contains(conjunct));
        if common.is_empty() {
            return None;
        }
    }
    let lifted: FxHashSet<&Term> = common.iter().collect();
    let rest = |branch| Term::and(conjuncts(branch).into_iter().filter(|c| !lifted.contains(c)));
    let choice = Term::or(branches.iter().map(rest));
    Some(Term::and(common.into_iter().chain([choice])))
}
