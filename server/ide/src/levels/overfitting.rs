//! Names the level that brings the spurious candidates, and offers to do without it.

use sygus_enumerate::{Class, Ladder};
use sygus_events::{OmegaLevel, OmegaReport, Outcome};
use sygus_lang::{Analysis, Problem, Severity, Span, Target};

use super::{own_ladder, pruning};
use crate::omega::amount;
use crate::wording::counted;
use crate::{Action, Effect, JobState, Mark, Phase, places};

/// A level is blamed only if it multiplies Ω by this much, whatever the error of sampling.
const LEAST_FACTOR: f64 = 4.0;

/// Fewer spurious candidates cost a search nothing.
const LEAST_OMEGA: f64 = 50.0;

/// A quicker search needs no advice.
const LEAST_SECONDS: f64 = 1.0;

struct Advice<'a> {
    target: &'a Target,
    report: &'a OmegaReport,
    lower: &'a OmegaLevel,
    blamed: &'a OmegaLevel,
    /// The class of `lower`.
    top: Class,
    operators: String,
}

/// The `overfitting` diagnostic.
pub(crate) fn mark(problem: &Problem, job: &JobState) -> Option<Mark> {
    let Advice { target, report, lower, blamed, operators, .. } = advice(problem, job)?;
    let (bound, examples) = (report.max_size, counted(report.examples as u64, "example"));
    let message = format!(
        "{} ({operators}) brings spurious candidates: Ω≤{bound} {} with it and {} below it, \
         on {examples}. {} still has expressions that fit them.",
        blamed.name,
        amount(blamed),
        amount(lower),
        lower.name,
    );
    Some(Mark { span: target.name_span, severity: Severity::Info, code: "overfitting", message })
}

/// The diagnostic's actions, if the selection touches its target's command.
pub(crate) fn actions(analysis: &Analysis, job: &JobState, selection: Span) -> Vec<Action> {
    let advice = places::marked_problem(analysis, job).and_then(|problem| advice(problem, job));
    let selected = |span: Span| span.start <= selection.end && selection.start <= span.end;
    let Some(Advice { target, blamed, top, .. }) = advice.filter(|it| selected(it.target.span))
    else {
        return Vec::new();
    };
    let name = &blamed.name;
    let search = Action { title: format!("Search below {name}"), effect: Effect::SearchUpTo(top) };
    let rewrite = pruning::up_to(analysis, target, top).map(|edits| Action {
        title: format!("Remove the grammar's rules from {name} up"),
        effect: Effect::Fix(edits),
    });
    [search].into_iter().chain(rewrite).collect()
}

fn advice<'a>(problem: &'a Problem, job: &'a JobState) -> Option<Advice<'a>> {
    let (target, report) = (problem.targets.first()?, job.omega.as_ref()?);
    let (lower, blamed) = steepest_step(report).filter(|_| is_wanted(job))?;
    let function = &target.function;
    let builtin =
        |linear| Ladder::builtin(function.parameters(), function.sort(), &[], Class::Peano, linear);
    let ladders = match target.grammar {
        Some(_) => vec![own_ladder(target)?],
        None => vec![builtin(false), builtin(true)],
    };
    ladders.iter().find_map(|ladder| {
        let named = |row: &OmegaLevel| ladder.levels().find(|&it| ladder.name(it) == row.name);
        let operators = ladder.operators(named(blamed)?).into_iter();
        let operators = operators.map(|op| format!("`{}`", op.name())).collect::<Vec<_>>();
        let top = ladder.class(named(lower)?);
        Some(Advice { target, report, lower, blamed, top, operators: operators.join(", ") })
    })
}

fn is_wanted(job: &JobState) -> bool {
    match &job.phase {
        Phase::Idle => !job.cancelled,
        Phase::Queued => false,
        Phase::Running => job.seconds >= LEAST_SECONDS,
        Phase::Finished(finished) => {
            finished.seconds >= LEAST_SECONDS
                && !matches!(finished.outcome, Outcome::Infeasible { .. })
        }
    }
}

/// The two adjacent levels between which Ω grows most, of those whose lower is still plausible.
fn steepest_step(report: &OmegaReport) -> Option<(&OmegaLevel, &OmegaLevel)> {
    let steps = report.levels.iter().zip(report.levels.iter().skip(1));
    let material = steps.filter(|(lower, _)| lower.consistent != "0").filter_map(|step| {
        let (below, with) = (step.0.high.parse::<f64>().ok()?, step.1.low.parse::<f64>().ok()?);
        let factor = with / below.max(1.0);
        (with >= LEAST_OMEGA && factor >= LEAST_FACTOR).then_some((factor, step))
    });
    material.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, step)| step)
}
