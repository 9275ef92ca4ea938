//! States, traces and counterexamples, written for people.

use sygus_events::{Evidence, Objective, Optimality, Witness};
use sygus_ide::state;
use sygus_lang::Problem;

use super::source::Source;

/// Why no answer exists: the summary, the constraint's place, and the trace or the input.
pub(super) fn infeasible(source: &Source, problem: &Problem, evidence: &Evidence) -> String {
    let mut lines = vec![evidence.summary.clone()];
    if let Some(constraint) = evidence.constraint.and_then(|at| problem.constraints.get(at)) {
        lines.push(format!("  constraint: {}", source.place(constraint.span.start)));
    }
    let width = evidence.trace.last().map_or(0, |last| last.step.to_string().len());
    let mut expected = 0;
    for step in &evidence.trace {
        if step.step > expected {
            lines.push(format!("  {}", sygus_ide::folded_steps(step.step - expected)));
        }
        lines.push(format!("  step {:>width$}: {}", step.step, state(&step.state)));
        expected = step.step + 1;
    }
    if !evidence.input.is_empty() {
        lines.push(format!("  input: {}", state(&evidence.input)));
    }
    lines.join("\n")
}

/// An objective's value under the answer, and whether a better one may exist.
pub(super) fn objective(Objective { term, value, status }: &Objective) -> String {
    let remark = match (status, value) {
        (Optimality::Optimal, _) => "optimal",
        (Optimality::BestFound, _) => "the best found, but not proved optimal",
        (Optimality::Ignored, Some(_)) => "not optimised: it needs a number and `:min` or `:max`",
        (Optimality::Ignored, None) => "not optimised: the answer alone does not give it a value",
    };
    let value = value.as_ref().map(|value| format!(" = {value}")).unwrap_or_default();
    format!("objective {term}{value}: {remark}")
}

/// The values under which a condition fails, one state to a line.
pub(super) fn counterexample(witness: &Witness) -> Vec<String> {
    match &witness.next {
        Some(next) => {
            vec![format!("before: {}", state(&witness.state)), format!("after:  {}", state(next))]
        }
        None if witness.state.is_empty() => Vec::new(),
        None => vec![format!("at: {}", state(&witness.state))],
    }
}
