//! Running a job from start to finish.

use sygus_events::{Event, Finished, Outcome};
use sygus_lang::Problem;

use crate::{Observer, Options, Stop};

/// Searches for an answer, reporting to `observer` if there is one, `finished` included.
///
/// It returns once the job has finished and its last Ω is reported, or within milliseconds of the
/// time limit or of `stop`. Threads that are still inside Z3 then end by themselves.
pub fn solve(
    _problem: &Problem,
    _options: &Options,
    _stop: &Stop,
    observer: Option<Observer>,
) -> Finished {
    let outcome = Outcome::Unknown { reason: "no engine handles this problem".into() };
    let finished = Finished { outcome, engine: String::new(), rounds: 0, seconds: 0.0 };
    if let Some(observer) = observer {
        observer(Event::Finished(finished.clone()));
    }
    finished
}
