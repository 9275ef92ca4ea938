//! Turns the outermost existential variables of a system's formulas into inputs.

use rustc_hash::FxHashMap;
use sygus_lang::{Kind, Op, Quantifier, Scope, Term, Var, grow_stack};

use super::Variables;
use crate::invariant::system::System;

/// The system's `init`, `trans` and `post` without those quantifiers, and all their inputs.
pub(super) fn opened(system: &System) -> ([Term; 3], Variables) {
    let inputs = system.inputs.iter().cloned().collect();
    // The quantified facts about an array are the best guesses at its invariant.
    if system.state.iter().any(|variable| variable.sort.as_array().is_some()) {
        return ([&system.init, &system.trans, &system.post].map(Term::clone), inputs);
    }
    let mut opener = Opener { inputs, number: 0, done: FxHashMap::default() };
    let signed = [(&system.init, true), (&system.trans, true), (&system.post, false)];
    (signed.map(|(formula, sign)| opener.open(formula, sign)), opener.inputs)
}

struct Opener {
    inputs: Variables,
    number: u32,
    done: FxHashMap<(Term, bool), Term>,
}

impl Opener {
    /// `sign` is the truth value that a failing run needs of `term`.
    fn open(&mut self, term: &Term, sign: bool) -> Term {
        if !term.has_quantifier() {
            return term.clone();
        }
        if let Some(result) = self.done.get(&(term.clone(), sign)) {
            return result.clone();
        }
        let result = grow_stack(|| match term.kind() {
            Kind::Quantified(kind, bound, body) if (*kind == Quantifier::Exists) == sign => {
                let inputs: Vec<Term> = bound.iter().map(|v| self.input_like(v).term()).collect();
                self.open(&body.instantiate(bound, inputs), sign)
            }
            Kind::App(op @ (Op::And | Op::Or | Op::Not | Op::Implies), operands) => {
                let flips = |at| *op == Op::Not || (*op == Op::Implies && at + 1 < operands.len());
                let operands = operands.iter().enumerate();
                term.with_children(
                    operands.map(|(at, o)| self.open(o, sign != flips(at))).collect(),
                )
            }
            _ => term.clone(),
        });
        self.done.insert((term.clone(), sign), result.clone());
        result
    }

    fn input_like(&mut self, bound: &Var) -> Var {
        loop {
            // Counted from the top, where the binders of a file do not reach.
            self.number += 1;
            let input = bound.in_scope(Scope::Bound(u32::MAX - self.number));
            if self.inputs.insert(input.clone()) {
                return input;
            }
        }
    }
}
