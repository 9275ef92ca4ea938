//! What the editor shows about the candidates that the user wrote.

use sygus_events::{Check, Condition, Review, Subject, Verdict, Witness};
use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Problem, Severity, Span};

use crate::wording::{abridged, state};
use crate::{Command, JobState, Lens, Mark, examples, places};

/// How far the check of the file's candidates has come.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum ReviewState {
    /// The file has no candidate, or has errors.
    #[default]
    Absent,
    /// The candidates have changed since the last result.
    Pending,
    /// The result for the candidates as they now stand.
    Done(Review),
    /// Why the check gave no result.
    Failed(String),
}

/// Whether the text defines a `TARGET.candidate`. It needs only the syntax.
pub fn has_candidate(analysis: &Analysis) -> bool {
    first_candidate(analysis).is_some()
}

fn first_candidate(analysis: &Analysis) -> Option<Node<'_>> {
    let is_candidate = |command: &Node| {
        let mut name = command.children().take(1);
        command.kind() == Kind::DefineFun && name.any(|name| name.name().ends_with(".candidate"))
    };
    analysis.syntax().root().children().find(is_candidate)
}

/// The lenses over the first candidate. There is always one, so that typing moves no line.
pub(crate) fn lenses(analysis: &Analysis, job: &JobState) -> Vec<Lens> {
    let Some(start) = first_candidate(analysis).map(|node| node.span().start) else {
        return Vec::new();
    };
    let lens =
        |title: &str, command| Lens { span: Span::new(start, start), title: title.into(), command };
    let title = match &job.review {
        _ if analysis.has_errors() => "not checked: the file has errors".into(),
        ReviewState::Absent => return Vec::new(),
        ReviewState::Pending => "checking…".into(),
        ReviewState::Failed(reason) => format!("? could not check: {}", abridged(reason, 60)),
        ReviewState::Done(review) => summary(&review.checks),
    };
    let strengthen = Some(Command::Synthesize { insert: true });
    let button = can_strengthen(analysis, job).then(|| lens("Strengthen", strengthen));
    [lens(&title, None)].into_iter().chain(button).collect()
}

/// Whether the candidate is an invariant that falls short, and nothing is searching.
pub(crate) fn can_strengthen(analysis: &Analysis, job: &JobState) -> bool {
    let falls_short = |review: &Review| review.checks.iter().any(|c| c.verdict != Verdict::Holds);
    matches!(&job.review, ReviewState::Done(review) if falls_short(review))
        && !job.is_searching()
        && analysis.problem().is_some_and(Problem::is_invariant_problem)
}

/// `initial ✓ · preserved ✗ · implies post ✓`. The signature and grammar show only if they fail.
fn summary(checks: &[Check]) -> String {
    let label = |check: &Check| match &check.subject {
        Subject::Signature { .. } => "signature",
        Subject::Grammar { .. } => "grammar",
        Subject::Condition { condition: Condition::Initial, .. } => "initial",
        Subject::Condition { condition: Condition::Preserved, .. } => "preserved",
        Subject::Condition { condition: Condition::Post, .. } => "implies post",
        Subject::Condition { condition: Condition::Constraint, .. } => "constraints",
    };
    let is_shown =
        |c: &&Check| c.verdict != Verdict::Holds || matches!(c.subject, Subject::Condition { .. });
    let mut groups: Vec<(&str, Vec<&Verdict>)> = Vec::new();
    for check in checks.iter().filter(is_shown) {
        match groups.iter_mut().find(|(name, _)| *name == label(check)) {
            Some((_, verdicts)) => verdicts.push(&check.verdict),
            None => groups.push((label(check), vec![&check.verdict])),
        }
    }
    let part = |(name, verdicts): (&str, Vec<&Verdict>)| {
        let failed = verdicts.iter().filter(|v| matches!(v, Verdict::Fails { .. })).count();
        match (failed, verdicts.len()) {
            (0, _) if verdicts.iter().all(|verdict| **verdict == Verdict::Holds) => {
                format!("{name} ✓")
            }
            (0, _) => format!("{name} ? (undecided)"),
            (_, 1) => format!("{name} ✗"),
            (_, all) => format!("{name} ✗ ({failed} of {all})"),
        }
    };
    let parts: Vec<String> = groups.into_iter().map(part).collect();
    if parts.is_empty() { "nothing to check".into() } else { parts.join(" · ") }
}

/// A mark for each check that does not hold.
pub(crate) fn marks(analysis: &Analysis, problem: &Problem, job: &JobState) -> Vec<Mark> {
    let (ReviewState::Done(review), Some(first)) = (&job.review, problem.candidates.first()) else {
        return Vec::new();
    };
    let mut mistake = examples::mistakes(problem);
    let mark = |(position, check): (usize, &Check)| {
        let culprit = review.culprits.iter().find(|culprit| culprit.check == position);
        let conjunct = culprit.and_then(|culprit| {
            let body = problem.candidates.get(culprit.candidate)?.definition.body_span;
            conjunct_span(analysis, body, &culprit.path)
        });
        let span = match check.subject {
            Subject::Condition { condition: Condition::Constraint, constraint } => {
                places::condition_span(problem, constraint, Condition::Constraint)
            }
            _ => conjunct,
        };
        let (severity, code, message) = match &check.verdict {
            Verdict::Holds => return None,
            Verdict::Undecided { reason } => {
                (Severity::Info, "unknown", format!("Could not check the candidate: {reason}"))
            }
            Verdict::Fails { witness: Some(witness), .. } => {
                let message = mistake(witness.constraint).unwrap_or_else(|| failure(witness));
                (Severity::Warning, "counterexample", message)
            }
            Verdict::Fails { reason, witness: None } => {
                (Severity::Warning, "candidate", format!("This is no answer: {reason}"))
            }
        };
        Some(Mark { span: span.unwrap_or(first.definition.name_span), severity, code, message })
    };
    review.checks.iter().enumerate().filter_map(mark).collect()
}

/// The first witness of each condition, for the hints.
pub(crate) fn witnesses(job: &JobState) -> Vec<&Witness> {
    let ReviewState::Done(review) = &job.review else { return Vec::new() };
    let mut found: Vec<&Witness> = Vec::new();
    for check in &review.checks {
        if let Verdict::Fails { witness: Some(witness), .. } = &check.verdict
            && !witness.state.is_empty()
            && found.iter().all(|earlier| earlier.condition != witness.condition)
        {
            found.push(witness);
        }
    }
    found
}

fn failure(witness: &Witness) -> String {
    let values = state(&witness.state);
    match (witness.condition, &witness.next) {
        (_, Some(next)) => {
            format!("A step makes this false.\nbefore: {values}\nafter: {}", state(next))
        }
        (Condition::Initial, _) => format!("This is false in an initial state: {values}"),
        (Condition::Post, _) => {
            format!("The candidate allows a state that violates the postcondition: {values}")
        }
        _ if values.is_empty() => "The candidate violates this constraint".into(),
        _ => format!("The candidate violates this constraint: {values}"),
    }
}

/// Follows `path` into `body` for as long as the text spells out the `and`s.
fn conjunct_span(analysis: &Analysis, body: Span, path: &[usize]) -> Option<Span> {
    let mut parts = analysis.syntax().root().children().flat_map(Node::children);
    let mut node = parts.find(|node| node.span() == body)?;
    for &index in path {
        let mut children = node.children();
        let is_and = node.kind() == Kind::Application && children.next()?.name() == "and";
        match children.nth(index).filter(|_| is_and) {
            Some(part) => node = part,
            None => break,
        }
    }
    Some(node.span())
}
