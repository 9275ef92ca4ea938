//! The checker's findings, followed by the job's.

use sygus_events::{
    Candidate, Condition, Counterexample, Definition, Evidence, Finished, Known, Outcome,
};
use sygus_lang::{Analysis, Problem, Severity, Span};

use crate::levels::overfitting;
use crate::omega::omega_summary;
use crate::wording::{counted, folded_steps, state, time_and_engine};
use crate::{JobState, Phase, ambiguity, examples, places, review};

/// A longer trace shows this many states from each end.
const TRACE_ENDS: usize = 10;

/// A diagnostic, from the checker or from a job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// What is underlined.
    pub span: Span,
    /// How much it matters.
    pub severity: Severity,
    /// Its kind, by a name that never changes.
    pub code: &'static str,
    /// The whole message. Terms and values are not abridged, so that they can be copied.
    pub message: String,
}

/// Every diagnostic of a document.
pub fn diagnostics(analysis: &Analysis, job: &JobState) -> Vec<Mark> {
    let checked = analysis.diagnostics.iter().map(|diagnostic| Mark {
        span: diagnostic.span,
        severity: diagnostic.severity,
        code: diagnostic.code.as_str(),
        message: diagnostic.message.clone(),
    });
    let found = places::marked_problem(analysis, job).map(|problem| {
        [job_marks(analysis, problem, job), review::marks(analysis, problem, job)].concat()
    });
    checked.chain(found.into_iter().flatten()).collect()
}

fn job_marks(analysis: &Analysis, problem: &Problem, job: &JobState) -> Vec<Mark> {
    let target = problem.targets.first().map(|target| target.name_span).unwrap_or_default();
    let omega = job.omega.as_ref().and_then(omega_summary);
    let with_omega = |mut mark: Mark| {
        mark.message.extend(omega.iter().flat_map(|omega| ["\n", omega]));
        mark
    };
    let mut marks = Vec::new();
    marks.extend(job.candidate.as_ref().map(|found| with_omega(candidate(found, target))));
    marks.extend(lemmas(job, target));
    marks.extend(job.counterexample.as_ref().map(|found| counterexample(problem, found, target)));
    if let Phase::Finished(finished) = &job.phase {
        match &finished.outcome {
            Outcome::Solved { answer } => marks.push(with_omega(solved(finished, answer, target))),
            Outcome::Infeasible { evidence } => match examples::contradiction(analysis, problem) {
                Some(pair) => marks.extend(pair),
                None => marks.push(infeasible(problem, evidence, target)),
            },
            Outcome::Unknown { reason } => marks.push(Mark {
                span: target,
                severity: Severity::Warning,
                code: "unknown",
                message: format!("Could not decide: {reason}"),
            }),
        }
    }
    marks.extend(ambiguity::mark(problem, job));
    marks.extend(overfitting::mark(problem, job));
    marks
}

fn candidate(candidate: &Candidate, span: Span) -> Mark {
    let level = candidate.level.as_ref().map(|level| format!("{level}, ")).unwrap_or_default();
    let (round, size, bodies) = (candidate.round, candidate.size, bodies(&candidate.definitions));
    let message = format!("Candidate of round {round} ({level}size {size}): {bodies}");
    Mark { span, severity: Severity::Info, code: "candidate", message }
}

fn lemmas(job: &JobState, span: Span) -> Option<Mark> {
    let message = match job.partial_answer() {
        Some(partial) => format!("Proved, but not enough for an answer: {}", bodies(partial)),
        None if job.lemmas.is_empty() => return None,
        None => {
            let lines: Vec<_> = job.lemmas.iter().map(|lemma| bodies(&lemma.definitions)).collect();
            format!("Lemmas proved, newest first:\n{}", lines.join("\n"))
        }
    };
    Some(Mark { span, severity: Severity::Info, code: "candidate", message })
}

fn counterexample(problem: &Problem, counterexample: &Counterexample, fallback: Span) -> Mark {
    let witness = &counterexample.witness;
    let failure = match witness.condition {
        Condition::Initial => "excludes an initial state",
        Condition::Preserved => "is not preserved by a step",
        Condition::Post => "allows a state that violates the postcondition",
        Condition::Constraint => "violates this constraint",
    };
    let mut message = format!("The candidate of round {} {failure}", counterexample.round);
    if !witness.state.is_empty() {
        message += &format!(": {}", state(&witness.state));
    }
    if let Some(next) = &witness.next {
        message += &format!(" → {}", state(next));
    }
    message += match counterexample.known {
        Known::Good => " (reachable)",
        Known::Bad => " (leads to a violation)",
        Known::Neither => "",
    };
    let span = places::condition_span(problem, witness.constraint, witness.condition);
    let span = span.unwrap_or(fallback);
    Mark { span, severity: Severity::Info, code: "counterexample", message }
}

fn solved(finished: &Finished, answer: &[Definition], span: Span) -> Mark {
    let (time, rounds) = (time_and_engine(finished), counted(finished.rounds, "round"));
    let message = format!("Proved in {rounds} and {time}: {}", bodies(answer));
    Mark { span, severity: Severity::Info, code: "solved", message }
}

fn infeasible(problem: &Problem, evidence: &Evidence, fallback: Span) -> Mark {
    let mut lines = vec![format!("Infeasible: {}", evidence.summary)];
    let mut expected_step = 0;
    for (position, step) in evidence.trace.iter().enumerate() {
        if position < TRACE_ENDS || position + TRACE_ENDS >= evidence.trace.len() {
            lines.extend(
                (step.step > expected_step).then(|| folded_steps(step.step - expected_step)),
            );
            lines.push(format!("step {}: {}", step.step, state(&step.state)));
            expected_step = step.step + 1;
        }
    }
    if !evidence.input.is_empty() {
        lines.push(format!("input: {}", state(&evidence.input)));
    }
    let place = |constraint| places::condition_span(problem, constraint, Condition::Post);
    let span = evidence.constraint.and_then(place).unwrap_or(fallback);
    Mark { span, severity: Severity::Error, code: "infeasible", message: lines.join("\n") }
}

fn bodies(definitions: &[Definition]) -> String {
    if let [only] = definitions {
        return only.body.clone();
    }
    let named = definitions.iter().map(|each| format!("{} = {}", each.name, each.body));
    named.collect::<Vec<_>>().join("; ")
}
