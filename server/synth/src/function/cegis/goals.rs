//! Constraints in the form in which they are tested.

use rustc_hash::FxHashMap;
use sygus_lang::{Kind, Op, Quantifier, Scope, Term, Var, grow_stack};

use crate::spec::Spec;

/// Above the scopes that the specification itself uses.
const FIRST_SCOPE: u32 = 1 << 20;

/// Each obligation under the assumption. What it demands of all values of a bound variable, it
/// demands of a free one, so that a counterexample can name the value.
pub(super) fn goals(spec: &Spec) -> Vec<Term> {
    let (unless, done) = (spec.assumption.negated(), &mut FxHashMap::default());
    let guarded = spec.obligations.iter().map(|o| Term::or([unless.clone(), o.formula.clone()]));
    guarded.map(|goal| unbind(&goal, true, done)).collect()
}

fn unbind(term: &Term, is_positive: bool, done: &mut FxHashMap<(Term, bool), Term>) -> Term {
    if !term.has_quantifier() {
        return term.clone();
    }
    let key = (term.clone(), is_positive);
    if let Some(known) = done.get(&key) {
        return known.clone();
    }
    let scope = Scope::Internal(FIRST_SCOPE + done.len() as u32);
    // This entry reserves the scope.
    done.insert(key.clone(), term.clone());
    let result = grow_stack(|| match term.kind() {
        Kind::Quantified(quantifier, bound, body)
            if (*quantifier == Quantifier::Forall) == is_positive =>
        {
            let free = bound.iter().map(|variable: &Var| variable.in_scope(scope).term());
            unbind(&body.instantiate(bound, free), is_positive, done)
        }
        Kind::App(op @ (Op::And | Op::Or | Op::Not | Op::Implies), operands) => {
            let flips = |at| *op == Op::Not || *op == Op::Implies && at + 1 < operands.len();
            let operands = operands.iter().enumerate();
            term.with_children(
                operands.map(|(at, t)| unbind(t, is_positive != flips(at), done)).collect(),
            )
        }
        _ => term.clone(),
    });
    done.insert(key, result.clone());
    result
}
