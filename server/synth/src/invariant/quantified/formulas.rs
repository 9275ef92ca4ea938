//! Guesses that name no arbitrary cell: bounds on scalars, and the problem's own formulas.

use sygus_lang::{Kind, Op, Sort, Term, Var};

use super::segments;
use crate::invariant::system::System;

/// Up to this many numbers are compared with each other.
const MOST_NUMBERS: usize = 10;
/// Up to this many literals of a clause are left out in turn.
const LONGEST_CLAUSE: usize = 8;

/// The facts about counters and single cells that proofs about segments rest on.
pub(super) fn scalar(system: &System) -> Vec<Term> {
    let mut guesses = Vec::new();
    for atom in system.atoms() {
        guesses.extend(variants(&atom));
        // A loop overshoots its guard by one step.
        if let Some((low, high, is_strict)) = inequality(&atom) {
            let high = if is_strict { high } else { segments::successor(&high) };
            guesses.push(Term::app(Op::Le, [low, high]));
        }
    }
    let is_read = |term: &Term| matches!(term.as_app(), Some((Op::Select, _)));
    let reads = system.post.subterms().into_iter().filter(is_read);
    let numbers = system.state.iter().map(Var::term).chain(reads);
    let numbers = numbers.filter(|term| *term.sort() == Sort::Int && system.is_over_state(term));
    let numbers: Vec<Term> = numbers.take(MOST_NUMBERS).chain([Term::int(0)]).collect();
    for left in &numbers {
        let others = numbers.iter().filter(|right| *right != left);
        guesses.extend(others.map(|right| Term::app(Op::Le, [left.clone(), right.clone()])));
        if is_read(left) {
            let parity = Term::app(Op::Mod, [left.clone(), Term::int(2)]);
            guesses.extend([0, 1].map(|rest| parity.equals(&Term::int(rest))));
        }
    }
    guesses.extend(whole(system));
    guesses.retain(|guess| !guess.has_quantifier());
    guesses
}

/// The conjuncts of both conditions, the same less one literal, and their quantified parts.
pub(super) fn whole(system: &System) -> Vec<Term> {
    let mut guesses = [system.post.operands(Op::And), system.init.operands(Op::And)].concat();
    for clause in guesses.clone().iter().map(disjuncts).filter(|c| c.len() <= LONGEST_CLAUSE) {
        let without = |dropped| Term::or(clause.iter().filter(|l| *l != dropped).cloned());
        guesses.extend(clause.iter().map(without));
    }
    let parts = Term::subterms_of([&system.post, &system.init]).into_iter();
    guesses.extend(parts.filter(|part| matches!(part.kind(), Kind::Quantified(..))));
    Term::unique(guesses)
}

/// `atom`, its negation and, of an equation between numbers, the two halves.
pub(super) fn variants(atom: &Term) -> Vec<Term> {
    let mut variants = vec![atom.clone(), atom.negated()];
    if let Some((Op::Eq, sides @ [left, _])) = atom.as_app()
        && left.sort().is_numeric()
    {
        variants.extend([Op::Le, Op::Ge].map(|op| Term::app(op, sides)));
    }
    variants
}

/// Formulas whose disjunction is `formula`.
pub(super) fn disjuncts(formula: &Term) -> Vec<Term> {
    let (mut found, mut stack) = (Vec::new(), vec![formula.clone()]);
    while let Some(term) = stack.pop() {
        match (term.as_app(), term.negated().as_app()) {
            (Some((Op::Or, operands)), _) => stack.extend(operands.iter().rev().cloned()),
            (Some((Op::Implies, [premises @ .., conclusion])), _) => {
                stack.push(conclusion.clone());
                stack.extend(premises.iter().map(Term::negated));
            }
            (_, Some((Op::And, operands))) => stack.extend(operands.iter().map(Term::negated)),
            _ => found.push(term.clone()),
        }
    }
    found
}

/// The lower and the higher side of a comparison of integers, and whether it is strict.
pub(super) fn inequality(literal: &Term) -> Option<(Term, Term, bool)> {
    let (low, high, is_strict) = match literal.as_app()? {
        (Op::Not, [atom]) => {
            return inequality(atom).map(|(low, high, strict)| (high, low, !strict));
        }
        (Op::Lt, [low, high]) | (Op::Gt, [high, low]) => (low, high, true),
        (Op::Le, [low, high]) | (Op::Ge, [high, low]) => (low, high, false),
        _ => return None,
    };
    [low, high]
        .iter()
        .all(|side| *side.sort() == Sort::Int)
        .then(|| (low.clone(), high.clone(), is_strict))
}
