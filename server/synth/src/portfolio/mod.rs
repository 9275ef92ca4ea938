//! Chooses the engines for a problem, and runs them until one of them concludes.

mod lane;
mod plearn;
mod search;

use std::time::Duration;

use sygus_enumerate::Class;
use sygus_events::{Objective, Outcome, Verdict};
use sygus_lang::{Answer, Function};

pub use self::lane::engine_names;
pub(crate) use self::search::Search;
use crate::engine::Conclusion;
use crate::job::Job;
use crate::verify::{body_over_own_parameters, verify_against};
use crate::{StopReason, function, wire};

const UNPRINTABLE: &str = "an answer was found, but a name in the file hides an operator or a \
                           constructor that it needs, or it is past a limit";

/// How a search ended, when it did not give up.
pub(crate) struct Decision {
    pub(crate) outcome: Outcome,
    pub(crate) engine: &'static str,
    pub(crate) objectives: Vec<Objective>,
}

/// Searches on one lane, and optimises the answer if the file asks for that. PLearn gives its
/// instance's `level`.
fn run(job: &Job, level: Option<Class>, lane: (usize, usize)) -> Result<Decision, StopReason> {
    let (conclusion, engine) = conclude(job, level, lane)?;
    let mut objectives = Vec::new();
    let outcome = match conclusion {
        Conclusion::Infeasible(evidence) => Outcome::Infeasible { evidence },
        Conclusion::Answer(mut answer) => {
            if !job.problem.objectives.is_empty() {
                (answer, objectives) = function::optimise(job, answer);
                prove(job, &answer, None, refused)?;
            }
            job.note_answer(&answer.definitions);
            Outcome::Solved { answer: answer.definitions.iter().map(wire::definition).collect() }
        }
    };
    Ok(Decision { outcome, engine, objectives })
}

/// A verified conclusion, and the name of the engine that reached it.
fn conclude(
    job: &Job,
    level: Option<Class>,
    (lane, lanes): (usize, usize),
) -> Result<(Conclusion, &'static str), StopReason> {
    let problem = &job.problem;
    if let Some(part) = problem.unsupported.first() {
        return Err(StopReason::Unsupported(part.reason.clone()));
    }
    let lacks_grammar =
        |name| problem.targets.iter().any(|t| t.function.name() == name && t.grammar.is_none());
    if problem.constrained_weight().is_some_and(|total| lacks_grammar(&total.target)) {
        return Err(StopReason::Unsupported("a function without a grammar has no weight".into()));
    }
    if let Some(conclusion) = own_candidate(job) {
        return Ok((conclusion, "candidate"));
    }
    if problem.targets.is_empty() {
        return Err(StopReason::Unsupported("the file has no function to synthesize".into()));
    }
    if let Some((backend, level)) = job.options.backend.as_ref().zip(level) {
        let answer = backend(level).map_err(StopReason::Backend)?;
        let refuse = |flaw| StopReason::Backend(format!("gave a wrong answer: {flaw}"));
        prove(job, &answer, None, refuse)?;
        return Ok((Conclusion::Answer(answer), "backend"));
    }
    if let Some(evidence) = function::contradictory_examples(&job.spec) {
        return Ok((Conclusion::Infeasible(evidence), job.options.strategy.label("henum")));
    }
    lane::run(job, lane, lanes)
}

/// The file's own candidates, if they are an answer already.
fn own_candidate(job: &Job) -> Option<Conclusion> {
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
) -> Result<Conclusion, StopReason> {
    if let Conclusion::Answer(answer) = &conclusion {
        prove(job, answer, limit, refused)?;
    }
    Ok(conclusion)
}

fn refused(flaw: String) -> StopReason {
    StopReason::Internal(format!("an engine's answer was refused: {flaw}"))
}

/// What is proved is the text that the user gets, not the terms that it was printed from.
fn prove(
    job: &Job,
    answer: &Answer,
    limit: Option<Duration>,
    refuse: impl Fn(String) -> StopReason,
) -> Result<(), StopReason> {
    let holds = |answer: &Answer| {
        let checks = verify_against(&job.problem, &job.spec, answer, limit);
        checks.into_iter().try_for_each(|check| match check.verdict {
            Verdict::Holds => Ok(()),
            Verdict::Undecided { reason } => Err(StopReason::Solver(reason)),
            Verdict::Fails { reason, .. } => Err(refuse(reason)),
        })
    };
    match job.problem.as_printed(answer).map(|printed| holds(&printed)) {
        Some(result @ (Ok(()) | Err(StopReason::Solver(_)))) => result,
        _ => holds(answer).and(Err(StopReason::Unsupported(UNPRINTABLE.into()))),
    }
}
