//! A short, canonical spelling of a term. It needs no solver.

mod comparison;
mod connectives;
mod factor;
mod flatten;
mod polynomial;
mod relation;
#[cfg(test)]
pub(super) mod tests;

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Term};

pub(crate) use self::comparison::Comparison;
use self::connectives::with_few_negations;
use self::factor::factored;
pub(crate) use self::flatten::Flattener;
pub(crate) use self::polynomial::{difference, solved_for};
pub(crate) use self::relation::mirrored;

/// Nobody reads a term with more nodes, and some passes are quadratic.
pub(crate) const LARGEST: u32 = 4_000;

/// A term that equals `term`, and is written with no more nodes. It is linear if `term` is.
pub(crate) fn normal_form(term: &Term) -> Term {
    if term.size() > LARGEST {
        return term.clone();
    }
    let flattener = &mut Flattener::default();
    let flat = flattener.flat(term);
    let factored = factored(&flat, flattener);
    let [flat, factored] = [flat, factored].map(|form| with_few_negations(&form, flattener));
    shortest(flat, [factored, term.clone()])
}

/// The number of symbols in print, where `(- 1)` has two.
pub(crate) fn written_size(term: &Term) -> u64 {
    let mut sizes: FxHashMap<Term, u64> = FxHashMap::default();
    for part in term.subterms() {
        let own = match part.as_literal() {
            Some(number) if part.sort().is_numeric() => number.to_string().split(' ').count(),
            _ => 1,
        };
        let children = part.children().iter().map(|child| sizes[child]);
        let size = children.fold(own as u64, u64::saturating_add);
        sizes.insert(part, size);
    }
    sizes[term]
}

/// `and` for `or`, and the reverse.
pub(crate) fn dual(op: Op) -> Op {
    if op == Op::And { Op::Or } else { Op::And }
}

/// [`Term::and`] or [`Term::or`].
pub(crate) fn join(op: Op, operands: impl IntoIterator<Item = Term>) -> Term {
    if op == Op::And { Term::and(operands) } else { Term::or(operands) }
}

/// `formula` or its negation.
pub(crate) fn with_sign(formula: &Term, is_positive: bool) -> Term {
    if is_positive { formula.clone() } else { formula.negated() }
}

fn shortest(preferred: Term, others: impl IntoIterator<Item = Term>) -> Term {
    others.into_iter().fold(preferred, |best, other| {
        if other != best && written_size(&other) < written_size(&best) { other } else { best }
    })
}
