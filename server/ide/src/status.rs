//! One line about a document's job, for a status bar. It always agrees with the marks.

use sygus_events::Outcome;
use sygus_lang::Analysis;

use crate::wording::time_and_engine;
use crate::{JobState, Phase, running_status};

/// The job's state, and a few words about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Status {
    /// `idle`, `queued`, `running`, `solved`, `infeasible` or `unknown`.
    pub state: &'static str,
    /// What the lens says.
    pub text: String,
}

/// The status of a document. Errors hide a result, as they hide its marks.
pub fn status(analysis: &Analysis, job: &JobState) -> Status {
    let (state, text) = match &job.phase {
        Phase::Queued => ("queued", running_status(job)),
        _ if job.is_busy() => ("running", running_status(job)),
        Phase::Finished(finished) if !analysis.has_errors() => match &finished.outcome {
            Outcome::Solved { .. } => {
                ("solved", format!("proved in {}", time_and_engine(finished)))
            }
            Outcome::Infeasible { .. } => {
                ("infeasible", format!("infeasible, shown in {}", time_and_engine(finished)))
            }
            Outcome::Unknown { reason } => ("unknown", format!("could not decide: {reason}")),
        },
        _ => ("idle", String::new()),
    };
    Status { state, text }
}
