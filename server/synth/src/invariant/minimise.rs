//! Drops the parts of an invariant that its proof does not need.

use std::cmp::Reverse;

use sygus_lang::Term;

use super::oracle::{Oracle, Reply};
use super::system::System;

/// `conjuncts`, which together are an invariant, without those that can go. The largest go first.
pub(crate) fn minimise(
    system: &System,
    oracle: &mut Oracle,
    mut conjuncts: Vec<Term>,
) -> Vec<Term> {
    let mut order = conjuncts.clone();
    order.sort_by_key(|conjunct| Reverse(conjunct.size()));
    for conjunct in order {
        let rest: Vec<Term> = conjuncts.iter().filter(|c| **c != conjunct).cloned().collect();
        let all = Term::and(rest.iter().cloned());
        if matches!(oracle.state(&[all.clone(), system.post.negated()]), Reply::No(_))
            && matches!(oracle.step(&[system.primed(&all).negated(), all]), Reply::No(_))
        {
            conjuncts = rest;
        }
    }
    conjuncts
}
