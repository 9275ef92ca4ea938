//! Inlay hints: the candidate after the signature, values beside the variables and the examples,
//! and rules' levels.

use std::collections::HashMap;

use sygus_events::{Binding, Condition, Outcome};
use sygus_lang::{Analysis, ConstraintKind, Problem, Quoted, Span, Var};

use crate::omega::{omega_by_level, omega_summary};
use crate::wording::abridged;
use crate::{JobState, examples, levels, places, review};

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

/// The hints in the `visible` part of a document, in order of position.
pub fn hints(analysis: &Analysis, job: &JobState, visible: Span) -> Vec<Hint> {
    let mut hints = levels::hints(analysis);
    hints.extend(
        places::marked_problem(analysis, job).into_iter().flat_map(|it| job_hints(it, job)),
    );
    hints.extend(examples::hints(analysis, job, visible));
    hints.retain(|hint| visible.touches(hint.offset));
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
        let values = (&witness.state[..], witness.next.as_deref().unwrap_or_default());
        hints.extend(value_hints(problem, witness.constraint, witness.condition, values));
    }
    if let Some(Outcome::Infeasible { evidence }) = job.outcome() {
        let (condition, values) = match evidence.trace.last() {
            Some(violation) => (Condition::Post, &violation.state),
            None => (Condition::Constraint, &evidence.input),
        };
        let constraint = evidence.constraint.unwrap_or_default();
        hints.extend(value_hints(problem, constraint, condition, (values, &[])));
    }
    hints
}

fn signature_hints(problem: &Problem, job: &JobState) -> Vec<Hint> {
    let mut hints = Vec::new();
    for target in &problem.targets {
        let body = |definitions| places::definition_of(target, definitions).map(|it| &*it.body);
        let mut show = |sign, text: Option<&str>| {
            hints.extend(text.map(|text| hint(target.signature_span.end, sign, text, TERM_WIDTH)));
        };
        let lemmas = job.lemmas.iter().map(|lemma| &lemma.definitions[..]);
        let proved: Vec<&str> = lemmas
            .chain(job.partial_answer())
            .filter_map(body)
            .filter(|&it| it != "true")
            .collect();
        show("✓", job.answer().and_then(body));
        show("?", job.candidate.as_ref().and_then(|candidate| body(&candidate.definitions)));
        show("⊢", (!proved.is_empty()).then(|| proved.join(", ")).as_deref());
    }
    if let (Some(target), Some(report)) = (problem.targets.first(), &job.omega) {
        let (offset, tooltip) = (target.signature_span.end, Some(omega_by_level(report)));
        hints.extend(omega_summary(report).map(|label| Hint { offset, label, tooltip }));
    }
    hints
}

/// A state may hold only some of the variables, so each value is placed by its name.
fn value_hints(
    problem: &Problem,
    constraint: usize,
    condition: Condition,
    (state, next): (&[Binding], &[Binding]),
) -> Vec<Hint> {
    let mut hints = Vec::new();
    let mut place = |values: &[Binding], places: Vec<(&Var, &Span)>| {
        let values: HashMap<&str, &str> = values.iter().map(|it| (&*it.name, &*it.value)).collect();
        for (variable, span) in places {
            let value = values.get(&*Quoted(&variable.name).to_string());
            hints.extend(value.map(|value| hint(span.end, "=", value, VALUE_WIDTH)));
        }
    };
    match problem.constraints.get(constraint).map(|constraint| &constraint.kind) {
        // Values go by the invariant's names, which `pre`, `trans` and `post` need not share.
        Some(ConstraintKind::Invariant(spec)) => {
            let variables = spec.invariant.parameters();
            let definition = places::condition_definition(problem, constraint, condition);
            let spans = definition.map_or(&[][..], |definition| &definition.parameter_spans);
            place(state, variables.iter().zip(spans).collect());
            place(next, variables.iter().zip(spans.iter().skip(variables.len())).collect());
        }
        Some(ConstraintKind::Plain(_)) => {
            place(
                state,
                problem.universals.iter().map(|it| (&it.variable, &it.name_span)).collect(),
            );
        }
        _ => {}
    }
    hints
}

fn hint(offset: usize, sign: &str, text: &str, width: usize) -> Hint {
    let short = abridged(text, width);
    let tooltip = (short != text).then(|| text.to_owned());
    Hint { offset, label: format!("{sign} {short}"), tooltip }
}
