//! The threads that search for one job: the first to conclude wins.

use std::sync::Arc;

use super::{Decision, plearn, run};
use crate::job::Job;
use crate::worker::Worker;
use crate::{StopReason, Strategy};

/// The engines divide between at most this many threads.
const LANES: usize = 2;

/// A decision, with the rounds of the instance that reached it.
type Found = (Decision, u64);

/// Dropping it interrupts Z3 in every instance. The job's stop ends the rest of their work.
pub(crate) struct Search {
    /// Each result comes with its instance's position.
    threads: Worker<(usize, Result<Found, StopReason>)>,
    /// How many run in parallel: the paper's p.
    pub(crate) instances: usize,
}

impl Search {
    pub(crate) fn start(job: &Arc<Job>) -> Search {
        let lanes =
            if job.options.uses_every_engine() { job.options.threads.min(LANES) } else { 1 };
        let instances = match job.options.strategy {
            Strategy::Plearn => plearn::instances(job),
            // The first lane comes last, since the last instance says why all gave up.
            _ => vec![(Arc::clone(job), None); lanes],
        };
        let tasks = instances.into_iter().enumerate().map(|(position, (job, level))| {
            move || {
                let found = run(&job, level, (lanes.saturating_sub(position + 1), lanes));
                Ok((position, found.map(|decision| (decision, job.rounds()))))
            }
        });
        Search { instances: tasks.len(), threads: Worker::spawn_each(tasks) }
    }

    /// The first outcome, unless `check` fails first. If all give up, the highest level says why.
    pub(crate) fn wait(
        &self,
        check: impl Fn() -> Result<(), StopReason>,
    ) -> Result<Found, StopReason> {
        let mut reason = StopReason::Cancelled;
        for _ in 0..self.instances {
            match self.threads.wait(&check)? {
                (_, Ok(found)) => return Ok(found),
                (position, Err(why)) if position + 1 == self.instances => reason = why,
                (_, Err(_)) => {}
            }
        }
        Err(reason)
    }
}
