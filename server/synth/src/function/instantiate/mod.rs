//! Linear arithmetic without enumeration.
//!
//! Where the targets are always called on one input, `cases` finds terms of which one fits each
//! input, and `guards` finds short tests that choose between them. Where calls interact, Z3 finds
//! the coefficients of `templates`.

mod cases;
mod examples;
mod formula;
mod guards;
mod invocation;
mod project;
mod report;
mod separate;
mod shape;
mod single;
mod templates;

use rustc_hash::FxHashSet;
use sygus_lang::{Answer, Function, Inliner, Op, Sort, Term, Value};
use sygus_smt::{Sat, Solver, effort_spent};

use self::examples::Examples;
use self::invocation::Reading;
use self::single::{Single, Step};
use self::templates::Templates;
use crate::StopReason;
use crate::engine::{Conclusion, Engine};
use crate::fit::fit;
use crate::job::Job;
use crate::normal::normal_form;
use crate::spec::target_calls;

/// Z3's units for one check.
const EFFORT: u32 = 20_000_000;
/// A turn ends once it has taken this many of Z3's units, or this many batches of steps.
const TURN: u64 = 1_000_000;
const BATCHES: usize = 64;
const BATCH: usize = 8;

/// There is none unless the problem is in linear arithmetic. Plain examples are left to the engines
/// that enumerate, which generalise better, unless they lie on one line.
pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    let signature = |f: &Function| {
        is_supported(f.sort()) && f.parameters().iter().all(|input| is_supported(&input.sort))
    };
    if !job.spec.targets.iter().all(signature) || !is_linear(&job.spec.formula()) {
        return None;
    }
    let Reading { groups, is_whole, facts } = Reading::of(&job.spec);
    if job.spec.examples().is_some() && !Examples::of(&groups[0]).are_on_a_line(job.options.seed) {
        return None;
    }
    let groups = groups.into_iter().rev().map(|group| Single::new(job, group)).collect();
    Some(Box::new(Instantiate {
        job,
        facts,
        groups,
        is_whole,
        solved: Vec::new(),
        templates: None,
    }))
}

fn is_supported(sort: &Sort) -> bool {
    *sort == Sort::Bool || sort.is_numeric()
}

/// Whether `formula` is linear, and has a value as soon as its variables and targets have one.
fn is_linear(formula: &Term) -> bool {
    let (parts, calls) = (formula.subterms(), FxHashSet::from_iter(target_calls(formula)));
    let is_divisor =
        |term: &Term| term.evaluate(&[], &[]).is_some_and(|n| Some(n) != Value::zero(term.sort()));
    let is_total = |part: &Term| match part.as_app() {
        Some((Op::Div | Op::Mod | Op::RealDiv, [_, rest @ ..])) => rest.iter().all(is_divisor),
        Some(_) => true,
        None => !part.has_call() || calls.contains(part),
    };
    !formula.has_quantifier()
        && parts.iter().all(|p| is_supported(p.sort()) && !p.is_nonlinear_root() && is_total(p))
}

struct Instantiate<'a> {
    job: &'a Job,
    /// Those that are still to be proved.
    facts: Vec<(usize, Term)>,
    /// Those that are still to be solved, the next one last.
    groups: Vec<Single<'a>>,
    /// Whether the groups hold every constraint.
    is_whole: bool,
    solved: Vec<Function>,
    templates: Option<Templates<'a>>,
}

impl Engine for Instantiate<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        if let Some(templates) = &mut self.templates {
            return templates.advance();
        }
        let result = self.solve_groups();
        if !matches!(result, Ok(None)) {
            self.templates = Some(Templates::new(self.job));
            self.groups.clear();
        }
        result.or_else(|_| self.job.stop.check().map(|()| None))
    }
}

impl Instantiate<'_> {
    fn solve_groups(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let mut solver = Solver::new().with_effort(EFFORT);
        let start = effort_spent();
        for step in 1..=BATCHES * BATCH {
            self.job.stop.check()?;
            let progress = match (self.facts.pop(), self.groups.last_mut()) {
                (Some((constraint, fact)), _) => match solver.check_assuming(&[fact.negated()]) {
                    Sat::Sat => Step::Infeasible(report::false_fact(constraint, &fact, &solver)),
                    _ => Step::Continue,
                },
                (None, Some(group)) => group.step()?,
                (None, None) => return self.conclude(&mut solver).map(Some),
            };
            match progress {
                Step::Continue => {}
                Step::Infeasible(evidence) => return Ok(Some(Conclusion::Infeasible(evidence))),
                Step::Done(definitions) => {
                    self.solved.extend(definitions);
                    self.groups.pop();
                }
            }
            if step % BATCH == 0 && effort_spent().saturating_sub(start) > TURN {
                break;
            }
        }
        Ok(None)
    }

    /// The constraints that relate several calls were left out, and often hold all the same.
    fn conclude(&self, solver: &mut Solver) -> Result<Conclusion, StopReason> {
        let Instantiate { job, solved, .. } = self;
        let named = |target: &Function| solved.iter().find(|own| own.name() == target.name());
        let definitions: Vec<_> = job.spec.targets.iter().filter_map(named).cloned().collect();
        job.propose(&definitions, None);
        let claim = || Inliner::with_answers(&definitions).inline(&job.spec.formula());
        match self.is_whole || solver.check_assuming(&[claim().negated()]) == Sat::Unsat {
            true => Ok(Conclusion::Answer(Answer { definitions })),
            false => Err(beyond_reach()),
        }
    }
}

/// The definition of the target at `index` by a short form of `body` that its grammar derives.
fn define(job: &Job, index: usize, body: &Term) -> Option<Function> {
    let target = &job.problem.targets[index];
    let body = fit(target, &normal_form(body)).or_else(|| fit(target, body))?;
    let is_small = job.options.max_size.is_none_or(|most| body.size() <= most);
    is_small.then(|| target.function.defined_as(body))
}

fn beyond_reach() -> StopReason {
    StopReason::Unsupported("no piecewise linear answer was found".into())
}
