//! Estimates Ω beside a search, as its examples grow, and looks for a rival to its answer.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use sygus_enumerate::Ladder;
use sygus_events::{Ambiguity, OmegaReport, Outcome};

use crate::job::Job;
use crate::omega::{Example, Settings, estimate, gather, lasting_size};
use crate::worker::Worker;
use crate::{Stop, StopReason, ambiguity, ladders};

/// A job keeps this many examples for Ω. More would only make the count shallower.
pub(crate) const MOST_EXAMPLES: usize = 32;
const FIRST_EXAMPLES: usize = 2;
const ENOUGH_EXAMPLES: usize = 4;
/// The budget for a report beside a search: enough to keep a size that was chosen with less.
const ALONGSIDE_WORK: u64 = 3 * Settings::QUICK;
/// How long a search may go on only to gather examples.
const GATHERING: Duration = Duration::from_millis(500);
const POLL: Duration = Duration::from_millis(2);

pub(crate) fn has_enough_examples(job: &Job) -> bool {
    job.examples().len() >= ENOUGH_EXAMPLES || job.started.elapsed() > GATHERING
}

/// Reports each time that the examples have doubled, and once more when the search has ended.
/// Reports keep one size, so that they can be compared, unless it outgrows their budget.
/// Gives the last one.
pub(crate) fn alongside(job: &Job, stop: &Stop) -> Result<OmegaReport, StopReason> {
    let ladder = ladder(job)?;
    let mut ceiling = lasting_size(&ladder, job.options.seed);
    let (mut count, mut latest) = (FIRST_EXAMPLES, None);
    loop {
        while job.examples().len() < count && !job.stop.is_requested() {
            thread::sleep(POLL);
        }
        // However soon the search ends, there is a first report to compare the last one with.
        let is_last = count > FIRST_EXAMPLES && job.stop.is_requested();
        let used = if is_last { job.examples().len().max(ENOUGH_EXAMPLES) } else { count };
        if used > count / 2 {
            let settings = Settings { ceiling, work: ALONGSIDE_WORK, ..Settings::default() };
            ceiling = latest.insert(report(job, &ladder, stop, used, settings)?).max_size;
        }
        if let Some(last) = latest.take_if(|_| is_last) {
            return Ok(last);
        }
        count *= 2;
    }
}

/// Reports once, on the first few examples, at the largest size that takes about a second.
pub(crate) fn thorough(job: &Job, stop: &Stop) -> Result<OmegaReport, StopReason> {
    let mut settings = Settings::default();
    settings.ceiling = job.options.max_size.unwrap_or(settings.ceiling);
    report(job, &ladder(job)?, stop, ENOUGH_EXAMPLES, settings)
}

/// Starts to look for an input that the examples leave open, if there is an answer.
pub(crate) fn for_rival(
    job: &Arc<Job>,
    stop: &Stop,
    outcome: &Outcome,
) -> Option<Worker<Option<Ambiguity>>> {
    let Outcome::Solved { answer } = outcome else { return None };
    let (answer, job, stop) =
        (job.proved_as(&answer.first()?.text)?, Arc::clone(job), stop.clone());
    Some(Worker::spawn(move || Ok(ambiguity::find(&job, &ladder(&job)?, &answer, &stop))))
}

fn ladder(Job { problem, options, .. }: &Job) -> Result<Ladder, StopReason> {
    let no_target = || StopReason::Unsupported("the file has no function to synthesize".into());
    Ok(ladders::for_target(problem, problem.targets.first().ok_or_else(no_target)?, options.level))
}

/// Makes up for examples that the search has not supplied.
fn report(
    job: &Job,
    ladder: &Ladder,
    stop: &Stop,
    mut count: usize,
    settings: Settings,
) -> Result<OmegaReport, StopReason> {
    let Job { problem, spec, options, .. } = job;
    let mut examples = job.examples();
    if let Some(stated) = spec.examples() {
        // With no variable to fix, an input would stand for all the constraints at once.
        examples.retain(|example| matches!(example, Example::Pair { .. }));
        count = count.min(stated.len());
    }
    examples.truncate(count);
    gather(problem, spec, &mut examples, count, options.seed, &|| stop.is_requested());
    let settings = Settings { seed: options.seed, ..settings };
    let report = estimate(problem, spec, ladder, &examples, settings, &|| stop.is_requested())
        .map_err(|why| StopReason::Unsupported(why.to_string()))?;
    job.emit_omega(report.clone());
    Ok(report)
}
