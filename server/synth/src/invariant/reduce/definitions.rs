//! Finds what a conjunction defines.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Op, Term, Var, grow_stack};

use super::Variables;
use super::simplify::is_next;

/// A value for some of `locals`, each forced by a conjunct. None reads itself or a later one.
pub(super) fn definitions(conjuncts: &[Term], locals: &Variables) -> Vec<(Var, Term)> {
    let mut candidates = Vec::new();
    for (position, conjunct) in conjuncts.iter().enumerate() {
        for (is_reversed, (variable, value)) in [false, true].into_iter().zip(readings(conjunct)) {
            if variable.as_var().is_some_and(|variable| locals.contains(variable)) {
                // A temporary stands for what was computed, rather than for where it is stored.
                candidates.push(((is_next(&value), is_reversed), position, variable, value));
            }
        }
    }
    candidates.sort_by_key(|(rank, ..)| *rank);
    let (mut order, mut roots) = (Order::default(), Vec::new());
    let mut is_used = vec![false; conjuncts.len()];
    for (_, position, variable, value) in candidates {
        if !is_used[position] && !order.values.contains_key(&variable) {
            is_used[position] = true;
            order.values.insert(variable.clone(), value);
            roots.push(variable);
        }
    }
    roots.iter().for_each(|root| order.visit(root));
    order.sorted
}

/// The ways to read `conjunct` as saying that one term has the value of another.
pub(super) fn readings(conjunct: &Term) -> Vec<(Term, Term)> {
    match conjunct.as_app() {
        Some((Op::Eq, [a, b])) if a.sort() == b.sort() => {
            vec![(a.clone(), b.clone()), (b.clone(), a.clone())]
        }
        Some((Op::Not, [inner])) => vec![(inner.clone(), Term::literal(false))],
        _ => vec![(conjunct.clone(), Term::literal(true))],
    }
}

/// A topological sort that gives up one definition of each cycle.
#[derive(Default)]
struct Order {
    values: FxHashMap<Term, Term>,
    open: FxHashSet<Term>,
    closed: FxHashSet<Term>,
    sorted: Vec<(Var, Term)>,
}

impl Order {
    fn visit(&mut self, term: &Term) {
        if !term.has_variable() || self.closed.contains(term) {
            return;
        }
        match (term.as_var(), self.values.get(term).cloned()) {
            (Some(variable), Some(value)) => {
                if self.open.insert(term.clone()) {
                    grow_stack(|| self.visit(&value));
                    // It was closed on the way if its value leads back to it.
                    if !self.closed.contains(term) {
                        self.sorted.push((variable.clone(), value));
                    }
                }
            }
            _ => grow_stack(|| term.children().iter().for_each(|child| self.visit(child))),
        }
        self.closed.insert(term.clone());
    }
}
