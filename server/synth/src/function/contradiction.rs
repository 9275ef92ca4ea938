//! Two examples that ask for different outputs on one input.

use rustc_hash::FxHashMap;
use sygus_events::Evidence;
use sygus_lang::{IoExample, Op, Term};

use crate::spec::Spec;
use crate::wire;

/// The first such pair among the constraints, whatever else they say.
pub(crate) fn contradictory_examples(spec: &Spec) -> Option<Evidence> {
    spec.assumption.as_bool().filter(|&holds| holds)?;
    let mut earlier = FxHashMap::default();
    for obligation in spec.obligations.iter().filter(|o| !o.formula.has_variable()) {
        let second = obligation.constraint;
        for example in obligation.formula.operands(Op::And).iter().filter_map(IoExample::of) {
            let IoExample { target, input, output } = example;
            let call =
                Term::call(&target, Vec::from_iter(input.iter().cloned().map(Term::literal)));
            let (first, wanted) = earlier.entry(call.clone()).or_insert((second, output.clone()));
            if *wanted != output && wanted.is_canonical() && output.is_canonical() {
                let summary = format!(
                    "two examples contradict each other: `{call}` must be `{wanted}` by constraint \
                     {}, and `{output}` by constraint {}",
                    *first + 1,
                    second + 1,
                );
                let input = wire::bindings(target.parameters(), &input);
                return Some(Evidence { summary, constraint: Some(second), trace: vec![], input });
            }
        }
    }
    None
}
