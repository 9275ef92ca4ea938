//! Ω≤k: how many expressions of at most k nodes agree with the examples and are not solutions.
//!
//! A [`Census`] counts the consistent expressions exactly. Those that each level adds are then
//! judged, all of them or a uniform sample, and the levels are summed, so that Ω never falls.

mod examples;
mod feasible;
mod gather;
mod interval;
mod judge;
mod lasting;
mod probe;
mod request;
mod spurious;
mod survey;
#[cfg(test)]
mod tests;

use std::cell::Cell;

use num_bigint::BigUint;
use num_traits::Zero;
use rand::SeedableRng;
use rand::rngs::StdRng;
use sygus_enumerate::{Census, Column, Cost, Ladder, Level, Size};
use sygus_events::{OmegaLevel, OmegaReport};
use sygus_lang::{Function, Problem};

use self::examples::Agreement;
pub(crate) use self::examples::Example;
pub(crate) use self::gather::gather;
use self::interval::Estimate;
use self::judge::Judge;
pub(crate) use self::lasting::lasting_size;
pub use self::request::{Examples, NoOmega, measure_omega};
use self::survey::Survey;
use crate::spec::Spec;

/// Without a given size, growing ends here if there is any expression. Only a grammar with very
/// few classes of values gets this far.
const LARGEST_CHOSEN_SIZE: u32 = 32;
const LARGEST_SIZE: u32 = 1000;
const MEMORY_LIMIT: usize = 1 << 30;
/// The most expressions that an exact count will judge.
const EXACT_LIMIT: u32 = 100_000_000;
/// The work for each node of an expression that is drawn and then refuted by evaluation.
const NODE_WORK: u64 = 2_000;

/// How far to go.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The bound k, which is counted whatever the budget. Without one, the largest that fits.
    pub(crate) max_size: Option<u32>,
    /// Without a bound, the largest size to try.
    pub(crate) ceiling: u32,
    /// The budget, in units of very roughly a nanosecond that are the same in every run.
    pub(crate) work: u64,
    /// Whether to judge every consistent expression, whatever the budget.
    pub(crate) exact: bool,
    /// Chooses the samples.
    pub(crate) seed: u64,
}

impl Settings {
    /// The budget for choosing the size of a job's reports: some 30 ms.
    pub(crate) const QUICK: u64 = 30_000_000;
    /// The budget for a report that was asked for: about a second.
    pub(crate) const THOROUGH: u64 = 1_000_000_000;
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            max_size: None,
            ceiling: LARGEST_SIZE,
            work: Settings::THOROUGH,
            exact: false,
            seed: 0,
        }
    }
}

/// Why there is no report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Why {
    #[error("Ω needs exactly one function to synthesize, and this problem has {0}")]
    Targets(usize),
    #[error("{0}")]
    Unsupported(String),
    /// The example's number, from 1, and what is wrong with it.
    #[error("example {0} {1}")]
    Example(usize, &'static str),
    #[error("counting up to size {wanted} is past the limits; size {reached} is within them")]
    TooLarge { wanted: u32, reached: u32 },
    #[error("{0} expressions are consistent, and at most {EXACT_LIMIT} can be checked one by one")]
    TooMany(BigUint),
    #[error("the count was stopped")]
    Stopped,
}

/// Ω≤k for each level of `ladder`, which is that of the problem's one target.
pub(crate) fn estimate(
    problem: &Problem,
    spec: &Spec,
    ladder: &Ladder,
    examples: &[Example],
    settings: Settings,
    should_stop: &dyn Fn() -> bool,
) -> Result<OmegaReport, Why> {
    let target = sole_target(problem, spec)?;
    let mut agreement = Agreement::new(spec, target, examples)?;
    let mut census = Census::new(ladder, &agreement.inputs);
    let (size, spent) = count(&mut census, ladder, &mut agreement, settings, should_stop)?;
    let mut survey = Survey {
        census: &census,
        size,
        judge: Judge::new(spec, target, settings),
        rng: StdRng::seed_from_u64(settings.seed),
        should_stop,
    };
    let budget = settings.work.saturating_sub(spent).max(settings.work / 3);
    let (mut expressions, mut consistent, mut omega) =
        (BigUint::ZERO, BigUint::ZERO, Estimate::default());
    let mut levels = Vec::new();
    for level in ladder.levels() {
        let added = census.consistent(level, size);
        let tally = if settings.exact {
            survey.judge_all(level)?
        } else {
            let sharing =
                ladder.levels().filter(|l| *l >= level && !census.consistent(*l, size).is_zero());
            let share = budget.saturating_sub(survey.judge.work) / sharing.count().max(1) as u64;
            survey.judge_sample(level, share)?
        };
        omega.add(tally.extrapolate(&added));
        expressions += census.expressions(level, size);
        consistent += added;
        levels.push(OmegaLevel {
            name: ladder.name(level).to_owned(),
            expressions: expressions.to_string(),
            consistent: consistent.to_string(),
            omega: omega.best.to_string(),
            exact: omega.low == omega.high,
            low: omega.low.to_string(),
            high: omega.high.to_string(),
        });
    }
    let spurious = survey.spurious(spec, ladder);
    Ok(OmegaReport {
        max_size: size.0,
        examples: examples.len(),
        levels,
        spurious,
        ambiguity: None,
    })
}

/// The function whose Ω is counted, if the problem is one that has an Ω.
fn sole_target<'a>(problem: &Problem, spec: &'a Spec) -> Result<&'a Function, Why> {
    match (problem.unsupported.first(), &spec.targets[..]) {
        (Some(unsupported), _) => Err(Why::Unsupported(unsupported.reason.clone())),
        _ if problem.constrained_weight().is_some() => {
            Err(Why::Unsupported("the constraints depend on weights".into()))
        }
        (None, [target]) => Ok(target),
        (None, targets) => Err(Why::Targets(targets.len())),
    }
}

/// Grows the census to the size given, or as far as two thirds of the budget go. The result is
/// the bound k and the work spent.
fn count(
    census: &mut Census,
    ladder: &Ladder,
    agreement: &mut Agreement,
    settings: Settings,
    should_stop: &dyn Fn() -> bool,
) -> Result<(Size, u64), Why> {
    let (checking, mut size) = (Cell::new(0), Size(0));
    let sum = |count: &dyn Fn(Level) -> BigUint| ladder.levels().map(count).sum::<BigUint>();
    while size.0 < settings.max_size.unwrap_or(settings.ceiling).min(LARGEST_SIZE) {
        let is_optional = settings.max_size.is_none() && size.0 > 0;
        if is_optional
            && size.0 >= LARGEST_CHOSEN_SIZE
            && !sum(&|l| census.expressions(l, size)).is_zero()
        {
            break;
        }
        let agrees = |column: Column<'_>| agreement.holds(column, &checking);
        let affords = |Cost { work, bytes }| {
            let is_over = is_optional && work + checking.get() > settings.work / 3 * 2;
            !is_over && bytes <= MEMORY_LIMIT && !should_stop()
        };
        if census.grow(agrees, affords).is_err() {
            break;
        }
        let consistent = sum(&|level| census.consistent(level, census.size()));
        let judging = &consistent * NODE_WORK * census.size().0;
        if settings.exact && is_optional && judging > settings.work.into() {
            break;
        }
        if settings.exact && consistent > EXACT_LIMIT.into() {
            return Err(Why::TooMany(consistent));
        }
        size = census.size();
    }
    match settings.max_size {
        _ if should_stop() => Err(Why::Stopped),
        Some(wanted) if wanted > size.0 => Err(Why::TooLarge { wanted, reached: size.0 }),
        _ => Ok((size, census.cost().work + checking.get())),
    }
}
