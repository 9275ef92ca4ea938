//! The values that an answer gives to the terms `(_ w f)`.

use sygus_enumerate::weigh;
use sygus_lang::{Function, Int, Kind, Problem, Term, TotalWeight, Value, Weight};

use crate::verify::body_over_own_parameters;

/// Past this many, the other derivations of an answer are left untried.
const MOST_WEIGHINGS: usize = 64;

/// The weights of one derivation of each target's body.
#[derive(Clone, Default)]
pub(crate) struct Weighing(Vec<(Term, Value)>);

impl Weighing {
    /// The weighings of an answer, and whether they are all. It meets the constraints if it does
    /// under any of them. There is at least one, which leaves open the weights that have no value.
    pub(crate) fn all(problem: &Problem, definitions: &[Function]) -> (Vec<Weighing>, bool) {
        let (mut all, mut is_complete) = (vec![Weighing::default()], true);
        for target in &problem.targets {
            let name = target.function.name();
            let totals = Vec::from_iter(problem.total_weights.iter().filter(|t| t.target == *name));
            if totals.is_empty() {
                continue;
            }
            let weights = Vec::from_iter(totals.iter().map(|total| declaration(problem, total)));
            let given = definitions.iter().find(|definition| definition.name() == name);
            let body = body_over_own_parameters(&target.function, given).ok();
            let Some(own) =
                body.map(|body| weigh(target, &body, &weights)).filter(|w| !w.sums.is_empty())
            else {
                is_complete = false;
                continue;
            };
            is_complete &= own.is_complete && all.len() * own.sums.len() <= MOST_WEIGHINGS;
            let extended = |(earlier, sums): (&Weighing, &Vec<Int>)| {
                let added =
                    totals.iter().zip(sums).map(|(t, sum)| (t.term.clone(), sum.clone().into()));
                Weighing(earlier.0.iter().cloned().chain(added).collect())
            };
            let pairs = all.iter().flat_map(|earlier| own.sums.iter().map(move |s| (earlier, s)));
            all = pairs.take(MOST_WEIGHINGS).map(extended).collect();
        }
        (all, is_complete)
    }

    /// The value of `function`, if it stands for a weight.
    pub(crate) fn value(&self, function: &Function) -> Option<Value> {
        let calls = |term: &Term| matches!(term.kind(), Kind::Call(f, _) if f == function);
        self.0.iter().find(|(term, _)| calls(term)).map(|(_, value)| value.clone())
    }

    /// `term` with the weights written in.
    pub(crate) fn apply(&self, term: &Term) -> Term {
        if self.0.is_empty() {
            return term.clone();
        }
        term.replace(|part| Some(Term::literal(self.0.iter().find(|(t, _)| t == part)?.1.clone())))
    }
}

/// The built-in `weight` is not declared, and is 0 by default.
fn declaration(problem: &Problem, total: &TotalWeight) -> Weight {
    let declared = problem.weights.iter().find(|weight| weight.name == total.weight).cloned();
    declared.unwrap_or_else(|| Weight { name: total.weight.clone(), default: Int::from(0i64) })
}
