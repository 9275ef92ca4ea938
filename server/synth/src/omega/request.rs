//! One report of Ω, made on request rather than beside a search.

use sygus_events::{Evidence, OmegaReport};
use sygus_lang::{Problem, Term};

use super::{Example, Settings, estimate, feasible, gather, sole_target};
use crate::spec::Spec;
use crate::worker::Worker;
use crate::{Options, Stop, StopReason, ladders};

/// Where the examples Z come from.
#[derive(Clone, Debug)]
pub enum Examples {
    /// Equations such as `(= (f 0 1) 1)`.
    Given(Vec<Term>),
    /// This many are made up, or as many as can be found.
    Gathered(usize),
}

/// Why there is no report. Examples are numbered from 0.
#[derive(Debug)]
pub enum NoOmega {
    /// The problem has no solution.
    Infeasible(Evidence),
    /// This example does not equate a call of the target on values with a value.
    Malformed(usize),
    /// No solution agrees with this example and those before it.
    Impossible(usize),
    /// A limit was reached, or the problem is outside what can be counted.
    GaveUp(StopReason),
}

/// Ω≤k for each level up to that of `options`, whose `max_size` is k.
///
/// With `exact`, every consistent expression is judged. It returns within milliseconds of `stop`.
///
/// # Errors
/// Where Ω is found to be undefined, or cannot be counted.
pub fn measure_omega(
    problem: &Problem,
    examples: Examples,
    exact: bool,
    options: &Options,
    stop: &Stop,
) -> Result<OmegaReport, NoOmega> {
    let (problem, options, own_stop) = (problem.clone(), options.clone(), stop.clone());
    let worker = Worker::spawn(move || Ok(measure(&problem, examples, exact, &options, &own_stop)));
    worker.wait(|| stop.check()).map_err(NoOmega::GaveUp)?
}

fn measure(
    problem: &Problem,
    examples: Examples,
    exact: bool,
    options: &Options,
    stop: &Stop,
) -> Result<OmegaReport, NoOmega> {
    let gave_up = |why: super::Why| {
        NoOmega::GaveUp(stop.check().err().unwrap_or(StopReason::Unsupported(why.to_string())))
    };
    let (spec, should_stop) = (Spec::new(problem), || stop.is_requested());
    sole_target(problem, &spec).map_err(gave_up)?;
    let (equations, wanted) = match examples {
        Examples::Given(equations) => (equations, 0),
        Examples::Gathered(wanted) => (Vec::new(), wanted),
    };
    let read = |(at, equation)| Example::from_equation(equation).ok_or(NoOmega::Malformed(at));
    let mut examples = equations.iter().enumerate().map(read).collect::<Result<Vec<_>, _>>()?;
    if let Some(evidence) = feasible::infeasibility(problem, options) {
        return Err(NoOmega::Infeasible(evidence));
    }
    if let Some(at) = feasible::first_impossible(problem, &spec, &examples, options) {
        return Err(NoOmega::Impossible(at));
    }
    gather(problem, &spec, &mut examples, wanted, options.seed, &should_stop);
    let ladder = ladders::for_target(problem, &problem.targets[0], options.level);
    let Options { max_size, seed, .. } = *options;
    let settings = Settings { max_size, exact, seed, ..Settings::default() };
    estimate(problem, &spec, &ladder, &examples, settings, &should_stop).map_err(gave_up)
}
