//! Inlay hints: the candidate after the signature, values beside the variables, and rules' levels.

use sygus_events::{Binding, Condition, Outcome};
use sygus_lang::{Analysis, ConstraintKind, Problem, Quoted};

use crate::omega::{omega_by_level, omega_summary};
use crate::wording::abridged;
use crate::{JobState, levels, places, review};

const TERM_WIDTH: usize = 80;
const VALUE_WIDTH: usize = 24;

/// Text that is shown in the source without being part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// Where it stands.
    pub offset: usize,
    /// What it says.
    pub label: String,
    /// The long form, if there is more to say.
    pub tooltip: Option<String>,
}

/// The hints of a document, in order of position.
pub fn hints(analysis: &Analysis, job: &JobState) -> Vec<Hint> {
    let mut hints = levels::hints(analysis);
    hints.extend(
        places::marked_problem(analysis, job).into_iter().flat_map(|it| job_hints(it, job)),
    );
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn job_hints(problem: &Problem, job: &JobState) -> Vec<Hint> {
    let mut hints = signature_hints(problem, job);
    let witnesses = match (&job.counterexample, job.outcome()) {
        (Some(counterexample), _) => vec![&counterexample.witness],
        (None, Some(Outcome::Infeasible { .. })) => Vec::new(),
        (None, _) => review::witnesses(job),
    };
    for witness in witnesses {
        let values = witness.state.iter().chain(witness.next.iter().flatten());
        hints.extend(value_hints(problem, witness.constraint, witness.condition, values));
    }
    if let Some(Outcome::Infeasible { evidence }) = job.outcome() {
        let (condition, values) = match evidence.trace.last() {
            Some(violation) => (Condition::Post, &violation.state),
            None => (Condition::Constraint, &evidence.input),
        };
        let constraint = evidence.constraint.unwrap_or_default();
        hints.extend(value_hints(problem, constraint, condition, values.iter()));
    }
    hints
}

fn signature_hints(problem: &Problem, job: &JobState) -> Vec<Hint> {
    let (sign, definitions) = match (job.answer(), &job.candidate) {
        (Some(answer), _) => ("✓", answer),
        (None, Some(candidate)) if candidate.lemma => ("⊢", &candidate.definitions[..]),
        (None, Some(candidate)) => ("?", &candidate.definitions[..]),
        (None, None) => ("", &[][..]),
    };
    let mut hints = Vec::new();
    for target in &problem.targets {
        let body = places::definition_of(target, definitions).map(|found| &found.body);
        hints.extend(body.map(|body| hint(target.signature_span.end, sign, body, TERM_WIDTH)));
    }
    if let (Some(target), Some(report)) = (problem.targets.first(), &job.omega) {
        let (offset, tooltip) = (target.signature_span.end, Some(omega_by_level(report)));
        hints.extend(omega_summary(report).map(|label| Hint { offset, label, tooltip }));
    }
    hints
}

/// `pre`, `trans` and `post` take the state by position; a plain constraint takes it by name.
fn value_hints<'a>(
    problem: &Problem,
    constraint: usize,
    condition: Condition,
    values: impl Iterator<Item = &'a Binding>,
) -> Vec<Hint> {
    let beside = |offset, binding: &Binding| hint(offset, "=", &binding.value, VALUE_WIDTH);
    if let Some(definition) = places::condition_definition(problem, constraint, condition) {
        let parameters = definition.parameter_spans.iter();
        return parameters.zip(values).map(|(span, binding)| beside(span.end, binding)).collect();
    }
    let kind = problem.constraints.get(constraint).map(|constraint| &constraint.kind);
    if !matches!(kind, Some(ConstraintKind::Plain(_))) {
        return Vec::new();
    }
    let beside_declaration = |binding: &Binding| {
        let mut universals = problem.universals.iter();
        let declared = universals.find(|u| Quoted(&u.variable.name).to_string() == binding.name)?;
        Some(beside(declared.name_span.end, binding))
    };
    values.filter_map(beside_declaration).collect()
}

fn hint(offset: usize, sign: &str, text: &str, width: usize) -> Hint {
    let short = abridged(text, width);
    let tooltip = (short != text).then(|| text.to_owned());
    Hint { offset, label: format!("{sign} {short}"), tooltip }
}
