//! Writes the answer, or the proved lemmas, into the text as `TARGET.candidate`.

use sygus_lang::lines::{BLANKS, indentation, line_end};
use sygus_lang::{
    Analysis, Body, Function, Problem, Quoted, Sort, Span, Target, Term, TextEdit, Value, format,
};

use crate::{JobState, places};

/// The edits that leave one candidate for each target, holding what the job proved. They are in
/// order and do not overlap. There are none if it proved nothing, or while the text has errors.
pub fn insertion(analysis: &Analysis, job: &JobState) -> Option<Vec<TextEdit>> {
    let (proved, problem) = (job.insertable()?, analysis.problem()?);
    let text = analysis.syntax().text();
    let mut edits = Vec::new();
    let mut added = Vec::new();
    for (position, target) in problem.targets.iter().enumerate() {
        // Lemmas may say nothing of some targets.
        let own = proved.iter().find_map(|definition| places::after_name(target, definition));
        let Some(rest) = own else { continue };
        let name = format!("{}.candidate", target.function.name());
        let command = format!("(define-fun {} {rest}", Quoted(&name));
        let command = format::command(&command, line_end(text));
        let earlier = problem.candidates.iter().find(|candidate| candidate.target == position);
        match earlier.map(|candidate| candidate.definition.span) {
            Some(span) if can_stay(problem, span) => edits.push(TextEdit { span, text: command }),
            misplaced => {
                edits.extend(misplaced.map(|span| removal(text, span)));
                added.push(command);
            }
        }
    }
    if !added.is_empty() {
        edits.push(addition(text, problem.check_synth, &added));
    }
    edits.sort_by_key(|edit| edit.span);
    (!edits.is_empty()).then_some(edits)
}

/// The edit that gives each target without a candidate the simplest one, to start from.
pub(crate) fn empty_candidates(analysis: &Analysis) -> Option<TextEdit> {
    let problem = analysis.problem()?;
    let is_missing = |position| problem.candidates.iter().all(|own| own.target != position);
    let missing = problem.targets.iter().enumerate().filter(|(position, _)| is_missing(*position));
    let empty = |(_, target): (usize, &Target)| {
        let (name, sort) =
            (format!("{}.candidate", target.function.name()), target.function.sort());
        let value = if *sort == Sort::Bool { true.into() } else { Value::zero(sort)? };
        let (parameters, body) = (target.function.parameters().to_vec(), Term::literal(value));
        Some(Function::new(name, parameters, sort.clone(), Body::Defined(body)).to_string())
    };
    let commands: Vec<String> = missing.filter_map(empty).collect();
    let text = analysis.syntax().text();
    (!commands.is_empty()).then(|| addition(text, problem.check_synth, &commands))
}

/// An answer may call any of the file's definitions, so it has to follow them all.
fn can_stay(problem: &Problem, candidate: Span) -> bool {
    problem.definitions.iter().all(|definition| definition.span.end <= candidate.start)
        && problem.check_synth.is_none_or(|check| candidate.end <= check.start)
}

/// Removes a command, with its line if nothing else is on it.
fn removal(text: &str, command: Span) -> TextEdit {
    let after = text[command.end..].trim_start_matches(BLANKS);
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| after.starts_with(end));
    let span = match (indentation(text, command.start), line_end) {
        (Some(indentation), Some(line_end)) => {
            Span::new(command.start - indentation.len(), text.len() - after.len() + line_end.len())
        }
        _ => command,
    };
    TextEdit { span, text: String::new() }
}

/// Puts each command on a line of its own, before `check_synth` or else at the end.
fn addition(text: &str, check_synth: Option<Span>, commands: &[String]) -> TextEdit {
    let offset = check_synth.map_or(text.len(), |span| span.start);
    let (line_end, indentation) = (line_end(text), indentation(text, offset));
    let mut added = String::from(if indentation.is_some() { "" } else { line_end });
    for command in commands {
        added.extend([command, line_end, indentation.unwrap_or_default()]);
    }
    TextEdit::insert(offset, added)
}
