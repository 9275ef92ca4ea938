//! Estimates Ω beside a search, as its examples grow.

use std::thread;
use std::time::Duration;

use crate::job::Job;
use crate::omega::{Settings, estimate};
use crate::{Stop, StopReason, ladders};

/// A job keeps this many examples for Ω. More would only make the count shallower.
pub(crate) const MOST_EXAMPLES: usize = 32;
const FIRST_EXAMPLES: usize = 2;
const ENOUGH_EXAMPLES: usize = 4;
/// How long a search may go on only to gather examples.
const GATHERING: Duration = Duration::from_millis(500);
const POLL: Duration = Duration::from_millis(2);

pub(crate) fn has_enough_examples(job: &Job) -> bool {
    job.examples().len() >= ENOUGH_EXAMPLES || job.started.elapsed() > GATHERING
}

/// Reports each time that the examples have doubled, and once more when the search has ended.
/// The first report picks the size, so that later ones can be compared with it.
pub(crate) fn alongside(job: &Job, stop: &Stop) -> Result<(), StopReason> {
    let (mut wanted, mut max_size, mut reported) = (FIRST_EXAMPLES, None, None);
    loop {
        let (is_over, available) = (job.stop.is_requested(), job.examples().len());
        let count = if is_over { available } else { wanted };
        if count <= available && reported != Some(count) {
            let settings = Settings { max_size, work: Settings::QUICK, ..Settings::default() };
            max_size = Some(report(job, stop, count, settings)?);
            (wanted, reported) = (2 * wanted, Some(count));
        } else if !is_over {
            thread::sleep(POLL);
        }
        if is_over {
            return Ok(());
        }
    }
}

/// Reports once, on the first few examples, at the largest size that takes about a second.
pub(crate) fn thorough(job: &Job, stop: &Stop) -> Result<(), StopReason> {
    let settings = Settings { max_size: job.options.max_size, ..Settings::default() };
    report(job, stop, ENOUGH_EXAMPLES, settings).map(drop)
}

/// Gives the size that was counted to.
fn report(job: &Job, stop: &Stop, count: usize, settings: Settings) -> Result<u32, StopReason> {
    let Job { problem, spec, options, .. } = job;
    let no_target = || StopReason::Unsupported("the file has no function to synthesize".into());
    let ladder =
        ladders::for_target(problem, problem.targets.first().ok_or_else(no_target)?, options.level);
    let mut examples = job.examples();
    examples.truncate(count);
    let settings = Settings { seed: options.seed, ..settings };
    let report = estimate(problem, spec, &ladder, &examples, settings, &|| stop.is_requested())
        .map_err(|why| StopReason::Unsupported(why.to_string()))?;
    let size = report.max_size;
    job.emit_omega(report);
    Ok(size)
}
