//! Constant folding, for a goal or a lesson in which some terms have become literals.

use sygus_lang::{Op, Term, apply_partial};

use crate::normal::with_sign;

/// Evaluates what is constant, and drops the branches that this rules out.
pub(super) fn folded(term: &Term) -> Term {
    term.rewrite(|term| {
        let Some((op, operands)) = term.as_app() else { return term };
        let known = apply_partial(op, operands.len(), |at| operands[at].as_literal(), term.sort());
        let truth = operands.first().and_then(Term::as_bool);
        match (known, op, operands, truth) {
            (Some(value), ..) => Term::literal(value),
            (_, Op::And, ..) => Term::and(operands.iter().cloned()),
            (_, Op::Or, ..) => Term::or(operands.iter().cloned()),
            (_, Op::Not, [operand], _) => operand.negated(),
            (_, Op::Implies, [premise, then], _) => Term::or([premise.negated(), then.clone()]),
            (_, Op::Ite, _, Some(condition)) => operands[if condition { 1 } else { 2 }].clone(),
            (_, Op::Eq, [_, right], Some(sign)) => with_sign(right, sign),
            (_, Op::Eq, [left, right], _) if right.as_bool().is_some() => {
                with_sign(left, right.as_bool() == Some(true))
            }
            _ => term.clone(),
        }
    })
}
