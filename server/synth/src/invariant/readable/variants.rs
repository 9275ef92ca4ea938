//! Shorter formulas that might do a conjunct's work.

use sygus_lang::{Op, Sort, Term, grow_stack};

use crate::normal::{Flattener, join, written_size};

/// Of one formula; more would outlast the budget.
const MOST_VARIANTS: usize = 128;

/// The operands of a junction, or the two branches of a choice between formulas.
fn parts(formula: &Term) -> &[Term] {
    match formula.as_app() {
        Some((Op::And | Op::Or, operands) | (Op::Ite, [_, operands @ ..])) => operands,
        _ => &[],
    }
}

/// The distinct literals of a flat formula.
pub(super) fn literals(formula: &Term) -> Vec<Term> {
    let (mut literals, mut stack) = (Vec::new(), vec![formula]);
    while let Some(term) = stack.pop() {
        match parts(term) {
            [] if term.as_bool().is_some() || literals.contains(term) => {}
            [] => literals.push(term.clone()),
            parts => stack.extend(parts.iter().rev()),
        }
    }
    literals
}

/// A flat formula with one piece left out, in every way. The shortest come first.
pub(super) fn variants(formula: &Term) -> Vec<Term> {
    let mut variants = parts(formula).to_vec();
    let children = formula.children();
    let with = |at: usize, child: Term| {
        formula.with_children([&children[..at], &[child], &children[at + 1..]].concat())
    };
    match formula.as_app() {
        Some((op @ (Op::And | Op::Or), [_, _, _, ..])) => {
            let without = |at| join(op, [&children[..at], &children[at + 1..]].concat());
            variants.extend((0..children.len()).map(without));
        }
        Some((Op::Ite, _)) => variants.extend([1, 2].map(|at| with(at, Term::literal(true)))),
        Some((Op::Le | Op::Lt | Op::Ge | Op::Gt | Op::Distinct, _)) => {
            for (at, side) in children.iter().enumerate() {
                variants.extend(without_a_summand(side).into_iter().map(|side| with(at, side)));
            }
        }
        _ => {}
    }
    for (at, child) in children.iter().enumerate().filter(|(_, c)| *c.sort() == Sort::Bool) {
        let inner = grow_stack(|| self::variants(child));
        variants.extend(inner.into_iter().map(|child| with(at, child)));
    }
    variants.sort_by_key(Term::size);
    variants.truncate(MOST_VARIANTS);
    variants
}

fn without_a_summand(side: &Term) -> Vec<Term> {
    let Some((Op::Add, summands)) = side.as_app() else { return Vec::new() };
    let without = |at| match &[&summands[..at], &summands[at + 1..]].concat()[..] {
        [only] => only.clone(),
        rest => Term::app(Op::Add, rest),
    };
    (0..summands.len()).filter(|_| summands.len() > 1).map(without).collect()
}

/// `conjunct` with one side of another conjunct's equation for the other, where that is shorter.
pub(super) fn substitutions(conjunct: &Term, conjuncts: &[Term]) -> Vec<Term> {
    let flattener = &mut Flattener::default();
    let (parts, mut shorter) = (conjunct.subterms(), Vec::new());
    for other in conjuncts.iter().filter(|other| *other != conjunct && !conjunct.has_quantifier()) {
        let Some((Op::Eq, [a, b])) = other.as_app() else { continue };
        for (old, new) in [(a, b), (b, a)] {
            if old.has_variable() && parts.contains(old) {
                shorter
                    .push(flattener.flat(&conjunct.replace(|t| (t == old).then(|| new.clone()))));
            }
        }
    }
    shorter.retain(|form| written_size(form) < written_size(conjunct));
    shorter
}
