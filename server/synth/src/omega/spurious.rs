//! A few of the expressions that Ω counts, each with the input that refutes it.

use num_bigint::BigUint;
use sygus_enumerate::{Ladder, Level};
use sygus_events::{Binding, Spurious};
use sygus_lang::{Function, Inliner, Var};
use sygus_smt::{Sat, Solver};

use super::judge::Verdict;
use super::survey::Survey;
use crate::spec::{Spec, target_calls};
use crate::wire;

const SHOWN_PER_LEVEL: usize = 2;
/// How many of a level's smallest consistent expressions are tried.
const TRIED_PER_LEVEL: u32 = 8;
const EFFORT: u32 = 50_000;

impl Survey<'_> {
    /// The smallest spurious expressions that each level adds.
    pub(super) fn spurious(&mut self, spec: &Spec, ladder: &Ladder) -> Vec<Spurious> {
        let mut solver = Solver::new().with_effort(EFFORT);
        let of_level = |level: Level| {
            let total = self.census.consistent(level, self.size);
            let ranks = (0..TRIED_PER_LEVEL).map(BigUint::from).take_while(|rank| *rank < total);
            let smallest = self.census.select(level, ranks);
            let refuted = (smallest.into_iter())
                .take_while(|_| !(self.should_stop)())
                .filter(|body| self.judge.verdict(body) == Verdict::Refuted);
            let shown = refuted.filter_map(|body| {
                let expression = body.to_string();
                let input = refutation(spec, spec.targets[0].defined_as(body), &mut solver)?;
                Some(Spurious { level: ladder.name(level).to_owned(), expression, input })
            });
            shown.take(SHOWN_PER_LEVEL).collect::<Vec<_>>()
        };
        ladder.levels().flat_map(of_level).collect()
    }
}

/// Values for the variables of a condition that `answer` breaks.
fn refutation(spec: &Spec, answer: Function, solver: &mut Solver) -> Option<Vec<Binding>> {
    let answer = [answer];
    let inliner = &mut Inliner::with_answers(&answer);
    if solver.check_assuming(&[inliner.inline(&spec.formula()).negated()]) != Sat::Sat {
        return None;
    }
    // A model may not decide a quantified condition, but one of those left must be false.
    let truths = spec.obligations.iter().map(|obligation| {
        let truth = solver.value(&inliner.inline(&obligation.formula));
        (obligation, truth.and_then(|truth| truth.as_bool()))
    });
    let (broken, _) = truths.filter(|(_, t)| *t != Some(true)).min_by_key(|(_, t)| t.is_none())?;
    if let ([], [call]) = (&broken.state[..], &target_calls(&broken.formula)[..]) {
        let arguments = call.children().iter().map(|argument| solver.value(argument));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        return Some(wire::bindings(answer[0].parameters(), &arguments));
    }
    let mut input = wire::bindings(&broken.state, &solver.values(&broken.state)?);
    for next in broken.next.iter().flatten() {
        let primed = Var::new(format!("{}!", next.name), next.sort.clone(), next.scope);
        input.push(wire::binding(&primed, &solver.value(&next.term())?));
    }
    Some(input)
}
