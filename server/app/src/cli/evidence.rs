//! States, traces and counterexamples, written for people.

use sygus_events::{Binding, Evidence, Witness};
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

pub(super) fn state(bindings: &[Binding]) -> String {
    let pairs: Vec<_> = bindings.iter().map(|b| format!("{} = {}", b.name, b.value)).collect();
    pairs.join(", ")
}
