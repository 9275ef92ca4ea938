//! Drops the parts of an invariant that its proof does not need.

mod fit;

use std::cmp::Reverse;

use sygus_lang::Term;

pub(super) use self::fit::fit;
use super::oracle::{Oracle, Reply};
use super::system::System;
use crate::job::Job;

/// `conjuncts`, which together are an invariant, without those that can go. The largest go first.
pub(crate) fn readable(_: &Job, system: &System, mut conjuncts: Vec<Term>) -> Vec<Term> {
    let mut oracle = Oracle::new(system);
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
