//! An input that the examples leave open, and the actions that settle it.

use sygus_events::Ambiguity;
use sygus_lang::lines::{after_comment, indentation, line_end};
use sygus_lang::{Analysis, Problem, Severity, Span, TextEdit, format};

use crate::wording::{abridged, call};
use crate::{Action, Effect, JobState, Lens, Mark};

const CALL_WIDTH: usize = 60;
const OUTPUT_WIDTH: usize = 30;

/// The `overfitting` diagnostic, with both answers' outputs.
pub(crate) fn mark(problem: &Problem, job: &JobState) -> Option<Mark> {
    let found @ Ambiguity { output, rival, rival_output, .. } = reported(job)?;
    let message = format!(
        "The examples leave {} open. The answer returns {output}. This fits them too, and \
         returns {rival_output}: {}",
        question(problem, found)?,
        rival.body,
    );
    let span = problem.targets.first()?.name_span;
    Some(Mark { span, severity: Severity::Info, code: "overfitting", message })
}

/// The question, over the last example.
pub(crate) fn lens(analysis: &Analysis, job: &JobState) -> Option<Lens> {
    let (found, problem) = (reported(job)?, analysis.problem()?);
    let question = abridged(&question(problem, found)?, CALL_WIDTH);
    let [ours, theirs] = [&found.output, &found.rival_output].map(|it| abridged(it, OUTPUT_WIDTH));
    let title = format!("The examples leave {question} open: {ours} or {theirs}?");
    let start = problem.constraints.last()?.span.start;
    Some(Lens { span: Span::new(start, start), title, command: None })
}

/// For each of the two outputs, the edit that demands it.
pub(crate) fn actions(analysis: &Analysis, job: &JobState) -> Vec<Action> {
    let Some(found) = reported(job) else { return Vec::new() };
    let action = |(output, whose): (&String, &str)| {
        let problem = analysis.problem()?;
        let question = question(problem, found)?;
        let title = format!(
            "Add the example {} = {}, as {whose} returns",
            abridged(&question, CALL_WIDTH),
            abridged(output, OUTPUT_WIDTH),
        );
        let command = format!("(constraint (= {question} {output}))");
        let edit = below(analysis.syntax().text(), problem.constraints.last()?.span, &command);
        Some(Action { title, effect: Effect::Fix(vec![edit]) })
    };
    let choices = [(&found.output, "the answer"), (&found.rival_output, "another answer")];
    choices.into_iter().filter_map(action).collect()
}

fn reported(job: &JobState) -> Option<&Ambiguity> {
    job.answer().and(job.omega.as_ref()?.ambiguity.as_deref())
}

/// The call whose result is open.
fn question(problem: &Problem, found: &Ambiguity) -> Option<String> {
    Some(call(&problem.targets.first()?.function, found.input.iter().map(|it| &it.value)))
}

/// Puts `command` on a new line after `earlier`, which keeps its trailing comment.
fn below(text: &str, earlier: Span, command: &str) -> TextEdit {
    let offset = after_comment(text, earlier.end);
    let (line_end, indentation) = (line_end(text), indentation(text, earlier.start));
    let parts = [line_end, indentation.unwrap_or_default(), &format::command(command, line_end)];
    TextEdit::insert(offset, parts.concat())
}
