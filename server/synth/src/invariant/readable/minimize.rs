//! Greedy moves towards a shorter invariant. Each is proved before it is taken.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Term};

use super::prover::Prover;
use super::variants::{literals, substitutions, variants};
use crate::normal::{Flattener, written_size};

/// `conjuncts` without those that can go. The largest go first.
pub(super) fn drop_conjuncts(prover: &mut Prover, conjuncts: Vec<Term>) -> Vec<Term> {
    let mut kept = prover.invariant_among(conjuncts.clone()).unwrap_or(conjuncts);
    for conjunct in largest_first(&kept) {
        if kept.contains(&conjunct) && !prover.is_spent() {
            kept = prover.invariant_among(replaced(&kept, &conjunct, &[])).unwrap_or(kept);
        }
    }
    kept
}

/// An invariant from which no conjunct or literal can go, as far as the budget reaches.
pub(super) fn minimize(prover: &mut Prover, flat: Vec<Term>) -> Vec<Term> {
    let flattener = &mut Flattener::default();
    // A conjunct that was dropped may have the literal that replaces a longer one.
    let mut pool = literals(&Term::and(flat.clone()));
    let mut best = drop_conjuncts(prover, flat);
    let mut settled = FxHashSet::default();
    let mut is_changed = false;
    while !prover.is_spent() {
        let Some(conjunct) = largest_first(&best).into_iter().find(|c| settled.insert(c.clone()))
        else {
            // A conjunct that has changed may let another one shrink.
            if !std::mem::take(&mut is_changed) {
                break;
            }
            settled.clear();
            continue;
        };
        let mut smaller = pool.clone();
        smaller.retain(|literal| literal.size() < conjunct.size() && !best.contains(literal));
        let options = [substitutions(&conjunct, &best), variants(&conjunct)].concat();
        let options = options.iter().map(|option| flattener.flat(option).operands(Op::And));
        let found = [smaller].into_iter().chain(options).find_map(|option| {
            if prover.is_spent() {
                return None;
            }
            let found = prover.invariant_among(replaced(&best, &conjunct, &option))?;
            Some(drop_conjuncts(prover, found)).filter(|found| size(found) < size(&best))
        });
        if let Some(found) = found {
            (best, is_changed) = (found, true);
            pool = literals(&Term::and(pool.iter().chain(&best).cloned()));
        }
    }
    best
}

fn size(conjuncts: &[Term]) -> u64 {
    written_size(&Term::and(conjuncts.to_vec()))
}

fn largest_first(conjuncts: &[Term]) -> Vec<Term> {
    let mut order = conjuncts.to_vec();
    order.sort_by_key(|conjunct| Reverse(conjunct.size()));
    order
}

fn replaced(conjuncts: &[Term], old: &Term, new: &[Term]) -> Vec<Term> {
    let parts = conjuncts.iter().flat_map(|c| if c == old { new } else { std::slice::from_ref(c) });
    Term::and(parts.cloned()).operands(Op::And)
}
