//! Brief attempts to prove that Ω is undefined: no solution exists, or none fits the examples.

use std::sync::Arc;
use std::time::Duration;

use sygus_events::{Event, Evidence, Outcome};
use sygus_lang::{ConstraintKind, Function, Problem, Quantifier, Term, Value};
use sygus_smt::{Sat, Solver};

use super::Example;
use crate::invariant::System;
use crate::spec::Spec;
use crate::{Options, Stop, StopReason, solve};

/// A search ends after this many guesses, or after this long.
const ROUNDS: u64 = 16;
const PATIENCE: Duration = Duration::from_secs(2);
const EFFORT: u32 = 200_000;

/// Why the problem has no solution, if a short search finds that it has none.
pub(super) fn infeasibility(problem: &Problem, options: &Options) -> Option<Evidence> {
    let Options { seed, memory_mib, .. } = *options;
    let timeout = Some(patience(options));
    let brief = Options { seed, memory_mib, timeout, threads: 1, ..Options::default() };
    let stop = Stop::default();
    let switch = stop.clone();
    let observer = move |event| {
        if matches!(event, Event::Candidate(candidate) if candidate.round > ROUNDS) {
            switch.request(StopReason::Cancelled);
        }
    };
    match solve(problem, &brief, &stop, Some(Arc::new(observer))).outcome {
        Outcome::Infeasible { evidence } => Some(evidence),
        Outcome::Solved { .. } | Outcome::Unknown { .. } => None,
    }
}

/// The position of the first example that provably no solution meets along with those before it.
pub(super) fn first_impossible(
    problem: &Problem,
    spec: &Spec,
    examples: &[Example],
    options: &Options,
) -> Option<usize> {
    let is_loop = System::of(problem, spec).is_some();
    let are_impossible = |examples: &[Example]| match is_loop {
        true => infeasibility(&folded_into_loop(problem, examples), options).is_some(),
        false => contradict(spec, examples, options),
    };
    let last = examples.len().checked_sub(1).filter(|_| are_impossible(examples))?;
    Some((0..last).find(|&end| are_impossible(&examples[..=end])).unwrap_or(last))
}

/// Leaves most of a time limit for the count.
fn patience(options: &Options) -> Duration {
    options.timeout.map_or(PATIENCE, |limit| PATIENCE.min(limit / 5))
}

fn pairs(examples: &[Example]) -> impl Iterator<Item = (&[Value], &Value)> {
    examples.iter().filter_map(|example| match example {
        Example::Pair { input, output } => Some((&input[..], output)),
        Example::Input(_) => None,
    })
}

/// The loop that may also start in the states said true, and must avoid those said false.
fn folded_into_loop(problem: &Problem, examples: &[Example]) -> Problem {
    let is_among = |function: &Function, truth: bool| {
        let is_at = |input: &[Value]| {
            let values = function.parameters().iter().zip(input);
            Term::and(values.map(|(p, value)| p.term().equals(&Term::literal(value.clone()))))
        };
        let said = pairs(examples).filter(|(_, output)| output.as_bool() == Some(truth));
        Term::or(said.map(|(input, _)| is_at(input)))
    };
    let mut problem = problem.clone();
    if let ConstraintKind::Invariant(spec) = &mut problem.constraints[0].kind
        && let (Some(pre), Some(post)) = (spec.pre.definition(), spec.post.definition())
    {
        let pre = Term::or([pre.clone(), is_among(&spec.pre, true)]);
        let post = Term::and([post.clone(), is_among(&spec.post, false).negated()]);
        (spec.pre, spec.post) = (spec.pre.defined_as(pre), spec.post.defined_as(post));
    }
    problem
}

/// Whether Z3 proves that no function at all meets both the constraints and the examples.
fn contradict(spec: &Spec, examples: &[Example], options: &Options) -> bool {
    let mut solver = Solver::one_shot().with_effort(EFFORT);
    solver.set_timeout(Some(patience(options)));
    let formula = spec.formula();
    solver.assert(&Term::quantified(Quantifier::Forall, formula.free_variables(), formula));
    for (input, output) in pairs(examples) {
        let arguments: Vec<_> = input.iter().cloned().map(Term::literal).collect();
        let call = Term::call(&spec.targets[0], arguments);
        solver.assert(&call.equals(&Term::literal(output.clone())));
    }
    solver.check() == Sat::Unsat
}
