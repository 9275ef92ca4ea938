//! Chooses the engines for a problem, and runs them until one of them concludes.

mod lane;
mod plearn;
mod search;

use std::time::Duration;

use sygus_enumerate::Class;
use sygus_events::{Outcome, Verdict};
use sygus_lang::{Answer, Function};

pub use self::lane::engine_names;
pub(crate) use self::search::Search;
use crate::engine::Conclusion;
use crate::job::Job;
use crate::verify::{body_over_own_parameters, verify_against};
use crate::{StopReason, wire};

/// The verified outcome and the name of the engine that found it. PLearn gives its instance's `level`.
fn run(
    job: &Job,
    level: Option<Class>,
    (lane, lanes): (usize, usize),
) -> Result<(Outcome, &'static str), StopReason> {
    let problem = &job.problem;
    if let Some(part) = problem.unsupported.first() {
        return Err(StopReason::Unsupported(part.reason.clone()));
    }
    if let Some(outcome) = own_candidate(job) {
        return Ok((outcome, "candidate"));
    }
    if problem.targets.is_empty() {
        return Err(StopReason::Unsupported("the file has no function to synthesize".into()));
    }
    if let Some((backend, level)) = job.options.backend.as_ref().zip(level) {
        let answer = backend(level).map_err(StopReason::Backend)?;
        let refuse = |flaw| StopReason::Backend(format!("gave a wrong answer: {flaw}"));
        return Ok((prove(job, &answer, None, refuse)?, "backend"));
    }
    lane::run(job, lane, lanes)
}

/// The file's own candidates, if they are an answer already.
fn own_candidate(job: &Job) -> Option<Outcome> {
    let own = job.problem.candidate_answer().definitions;
    let for_target = |target: &Function| {
        let given = own.iter().find(|candidate| candidate.name() == target.name());
        body_over_own_parameters(target, given).ok().map(|body| target.defined_as(body))
    };
    let definitions = job.spec.targets.iter().map(for_target).collect::<Option<Vec<_>>>()?;
    let conclusion = (!own.is_empty()).then_some(Conclusion::Answer(Answer { definitions }))?;
    confirm(job, conclusion, Some(Duration::from_secs(3))).ok()
}

fn confirm(
    job: &Job,
    conclusion: Conclusion,
    limit: Option<Duration>,
) -> Result<Outcome, StopReason> {
    let refuse = |flaw| StopReason::Internal(format!("an engine's answer was refused: {flaw}"));
    match conclusion {
        Conclusion::Answer(answer) => prove(job, &answer, limit, refuse),
        Conclusion::Infeasible(evidence) => Ok(Outcome::Infeasible { evidence }),
    }
}

fn prove(
    job: &Job,
    answer: &Answer,
    limit: Option<Duration>,
    refuse: impl Fn(String) -> StopReason,
) -> Result<Outcome, StopReason> {
    for check in verify_against(&job.problem, &job.spec, answer, limit) {
        match check.verdict {
            Verdict::Holds => {}
            Verdict::Undecided { reason } => return Err(StopReason::Solver(reason)),
            Verdict::Fails { reason, .. } => return Err(refuse(reason)),
        }
    }
    job.note_answer(&answer.definitions);
    Ok(Outcome::Solved { answer: answer.definitions.iter().map(wire::definition).collect() })
}
