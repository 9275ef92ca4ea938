//! Constant folding, for a formula in which some variables have become literals.

use sygus_lang::{Op, Term};

/// An equivalent term without the parts that its literals decide.
pub(super) fn folded(term: &Term) -> Term {
    term.rewrite(|term| step(&term).unwrap_or(term))
}

fn step(term: &Term) -> Option<Term> {
    let (op, operands) = term.as_app()?;
    if operands.iter().all(|operand| operand.as_literal().is_some()) {
        return term.evaluate(&[], &[]).map(Term::literal);
    }
    let zero = Term::int(0);
    match (op, operands) {
        (Op::And, _) => Some(Term::and(operands.iter().cloned())),
        (Op::Or, _) => Some(Term::or(operands.iter().cloned())),
        (Op::Not, [operand]) => Some(operand.negated()),
        (Op::Implies, [a, b]) if a.as_bool().or(b.as_bool()).is_some() => {
            Some(Term::or([a.negated(), b.clone()]))
        }
        (Op::Ite, [test, yes, no]) => Some(if test.as_bool()? { yes } else { no }.clone()),
        (Op::Eq, [a, b]) => {
            let (truth, other) = a.as_bool().map(|t| (t, b)).or(b.as_bool().map(|t| (t, a)))?;
            Some(if truth { other.clone() } else { other.negated() })
        }
        (Op::Mul, _) if operands.contains(&zero) => Some(zero),
        (Op::Mul, _) => without(op, operands, &Term::int(1)),
        (Op::Add, _) => without(op, operands, &zero),
        (Op::Sub, [a, b]) if *b == zero => Some(a.clone()),
        (Op::Sub, [a, b]) if *a == zero => Some(Term::app(Op::Neg, [b.clone()])),
        _ => None,
    }
}

fn without(op: Op, operands: &[Term], neutral: &Term) -> Option<Term> {
    let mut rest: Vec<Term> = operands.iter().filter(|o| *o != neutral).cloned().collect();
    if rest.len() > 1 { Some(Term::app(op, rest)) } else { rest.pop() }
}
