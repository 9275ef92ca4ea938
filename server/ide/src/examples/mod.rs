//! Example constraints: what a candidate returns on each, and two that contradict each other.

mod fold;

use rustc_hash::FxHashMap;
use sygus_lang::{
    Analysis, Constraint, ConstraintKind, Function, IoExample, Op, Problem, Severity, Sort, Span,
    Value, apply, lines,
};

use self::fold::Folder;
use crate::wording::{abridged, call};
use crate::{Hint, JobState, Mark, has_candidate};

const OUTPUT_WIDTH: usize = 40;

/// Definitions under their targets' names, and what to call them.
struct Candidates {
    author: &'static str,
    definitions: Vec<Function>,
}

impl Candidates {
    fn own(problem: &Problem) -> Candidates {
        Candidates { author: "Your candidate", definitions: problem.candidate_answer().definitions }
    }

    fn of_job(analysis: &Analysis, job: &JobState) -> Option<Candidates> {
        let (author, definitions) = match (&job.candidate, &job.abandoned) {
            (Some(latest), _) => ("The search's candidate", &latest.definitions[..]),
            (_, Some(last)) => ("The search's last candidate", &last.definitions[..]),
            _ => ("The answer", job.answer()?),
        };
        let text: String = definitions.iter().map(|definition| &*definition.text).collect();
        Some(Candidates { author, definitions: analysis.parse_answer(&text).ok()?.definitions })
    }

    fn definition(&self, example: &IoExample) -> Option<&Function> {
        self.definitions.iter().find(|definition| definition.name() == example.target.name())
    }
}

/// After each visible example, what the current candidate returns. That is a running search's,
/// else the user's own, else what the search ended with.
pub(crate) fn hints(analysis: &Analysis, job: &JobState, visible: Span) -> Vec<Hint> {
    let is_wanted = !job.is_blank() || has_candidate(analysis);
    let Some(problem) = is_wanted.then(|| analysis.problem()).flatten() else { return Vec::new() };
    let folder = &mut Folder::default();
    let shown = problem.constraints.iter().filter(|it| visible.touches(it.span.end));
    let examples: Vec<_> = shown.filter_map(|it| Some((it.span.end, read(it, folder)?))).collect();
    if examples.is_empty() {
        return Vec::new();
    }
    let mut sources = vec![Candidates::own(problem)];
    let rank = usize::from(!job.is_searching());
    sources.splice(rank..rank, Candidates::of_job(analysis, job));
    let hint = |(offset, example): (usize, IoExample)| {
        let (author, definition) =
            sources.iter().find_map(|it| Some((it.author, it.definition(&example)?)))?;
        let result = folder.call(definition, &example.input);
        let (label, tooltip) = match result.as_ref().map(|result| result.as_literal()) {
            None => ("? too costly".into(), format!("{author} takes too much work to run here.")),
            Some(None) => (
                "? no fixed value".into(),
                format!("{author} depends on something left open here, such as a division by 0."),
            ),
            Some(Some(output)) => {
                let (sign, remark) = match are_equal(output, &example.output) {
                    Some(true) => ('✓', ", as it should".into()),
                    Some(false) => ('✗', format!(", not {}", example.output)),
                    None => ('?', String::new()),
                };
                let label = format!("{sign} {}", abridged(&output.to_string(), OUTPUT_WIDTH));
                (label, format!("{author} returns {output}{remark}."))
            }
        };
        Some(Hint { offset, label, tooltip: Some(tooltip) })
    };
    examples.into_iter().filter_map(hint).collect()
}

/// Says how the user's candidate fails the constraint at a position, if that is an example.
pub(crate) fn mistakes(problem: &Problem) -> impl FnMut(usize) -> Option<String> {
    let (own, mut folder) = (Candidates::own(problem), Folder::default());
    move |position| {
        let example = read(problem.constraints.get(position)?, &mut folder)?;
        let result = folder.call(own.definition(&example)?, &example.input)?;
        Some(format!("The candidate returns {}, not {}", result.as_literal()?, example.output))
    }
}

/// A mark on each of the first two examples that demand different outputs for one input.
pub(crate) fn contradiction(analysis: &Analysis, problem: &Problem) -> Option<[Mark; 2]> {
    let (mut seen, mut folder) = (FxHashMap::default(), Folder::default());
    problem.constraints.iter().find_map(|constraint| {
        let IoExample { target, input, output } = read(constraint, &mut folder)?;
        let later = (constraint.span, output);
        let key = (target.name().clone(), input.clone());
        let earlier = &*seen.entry(key).or_insert_with(|| later.clone());
        let mark = |(span, output): &(Span, Value), (other, other_output): &(Span, Value)| {
            let line = lines::number(analysis.syntax().text(), other.start);
            let message = format!(
                "Infeasible: two examples contradict each other. {} must be {output} here, \
                 and {other_output} on line {line}",
                call(&target, input.iter()),
            );
            Mark { span: *span, severity: Severity::Error, code: "infeasible", message }
        };
        (!are_equal(&earlier.1, &later.1)?).then(|| [mark(earlier, &later), mark(&later, earlier)])
    })
}

fn read(constraint: &Constraint, folder: &mut Folder) -> Option<IoExample> {
    match &constraint.kind {
        ConstraintKind::Plain(term) if !term.has_variable() => IoExample::of(&folder.fold(term)?),
        _ => None,
    }
}

/// Nothing if only a solver can tell, as with one array written in two ways.
fn are_equal(a: &Value, b: &Value) -> Option<bool> {
    apply(Op::Eq, &[a, b], &Sort::Bool)?.as_bool()
}
