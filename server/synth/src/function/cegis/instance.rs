//! A constraint at one counterexample, as a quick test of candidates.

use rustc_hash::FxHashMap;
use sygus_enumerate::Kept;
use sygus_lang::{Function, Inliner, Program, Scope, Term, Value, Var};

use crate::spec::target_calls;

/// The inputs on which the instances call the target.
#[derive(Default)]
pub(super) struct Points {
    pub(super) list: Vec<Vec<Value>>,
    positions: FxHashMap<Vec<Value>, usize>,
}

impl Points {
    fn position(&mut self, point: Vec<Value>) -> usize {
        *self.positions.entry(point).or_insert_with_key(|point| {
            self.list.push(point.clone());
            self.list.len() - 1
        })
    }
}

pub(super) enum Instance {
    /// The target is called on fixed points, so only its values there matter.
    Pointwise { formula: Term, test: Program, points: Vec<usize>, outputs: Vec<Value> },
    /// An argument depends on the target's own result.
    Nested(Term),
}

impl Instance {
    /// `formula` has no free variable.
    pub(super) fn new(formula: &Term, points: &mut Points) -> Instance {
        let calls = target_calls(formula);
        let point = |call: &Term| call.children().iter().map(|a| a.evaluate(&[], &[])).collect();
        let Some(inputs) = calls.iter().map(point).collect::<Option<Vec<Vec<Value>>>>() else {
            return Instance::Nested(formula.clone());
        };
        let result =
            |(call, n): (&Term, u32)| Var::new("result", call.sort().clone(), Scope::Internal(n));
        let results: Vec<Var> = calls.iter().zip(0..).map(result).collect();
        let mut replacements: FxHashMap<&Term, &Var> = calls.iter().zip(&results).collect();
        let test = formula.replace(|term| replacements.remove(term).map(Var::term));
        Instance::Pointwise {
            formula: formula.clone(),
            test: Program::new(&[test], &results),
            points: inputs.into_iter().map(|input| points.position(input)).collect(),
            outputs: Vec::new(),
        }
    }

    /// Whether it reads an input that the candidate's enumerator lacks.
    pub(super) fn is_beyond(&self, candidate: &Kept<'_>) -> bool {
        let known = candidate.values.values().len();
        matches!(self, Instance::Pointwise { points, .. } if points.iter().any(|&at| at >= known))
    }

    /// Whether the candidate meets the constraint here; `None` if only a solver can tell.
    pub(super) fn accepts(&mut self, target: &Function, candidate: &Kept<'_>) -> Option<bool> {
        let is_beyond = self.is_beyond(candidate);
        match self {
            Instance::Pointwise { test, points, outputs, .. } if !is_beyond => {
                outputs.clear();
                for &point in points.iter() {
                    let Some(output) = candidate.values.value(point) else { return Some(false) };
                    outputs.push(output);
                }
                test.truth(outputs.iter())
            }
            Instance::Pointwise { formula, .. } | Instance::Nested(formula) => {
                let answer = [target.defined_as(candidate.term())];
                Inliner::with_answers(&answer).inline(formula).evaluate(&[], &[])?.as_bool()
            }
        }
    }
}
