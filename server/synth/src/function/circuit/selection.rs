//! Counterexample-guided synthesis over templates: Z3 selects the rules, of any sorts and for any
//! number of targets. The templates hold every term, so if nothing can be selected there is none.

use rustc_hash::FxHashSet;
use sygus_events::Known;
use sygus_lang::{Answer, Function, Inliner, Op, Term};
use sygus_smt::{Sat, Solver, effort_spent};

use super::exhausted;
use super::template::{Template, Unfolder};
use crate::engine::{Conclusion, Engine};
use crate::job::Job;
use crate::omega::Example;
use crate::{StopReason, wire};

/// The effort of a turn. It doubles when a single check needs more.
const FIRST_EFFORT: u32 = 100_000;
const LAST_EFFORT: u32 = 200_000_000;
/// The effort for making an answer shorter, unless finding it took more than twice that.
const SHORTENING: u64 = 50_000;

pub(super) struct Selection<'a> {
    job: &'a Job,
    templates: Vec<Template>,
    /// See [`Unfolder::order`].
    order: Vec<Term>,
    /// Made on the first turn, which an easy circuit never gives.
    solvers: Option<Solvers>,
    instances: FxHashSet<Term>,
    effort: u32,
    spent: u64,
    /// Whether sizes are limited, so that running out of terms proves nothing.
    is_bounded: bool,
}

struct Solvers {
    selector: Solver,
    verifier: Solver,
    /// Replaces the targets by their templates.
    inliner: Inliner,
}

enum Round {
    Proved(Vec<Function>),
    Refuted,
    Exhausted,
    OutOfEffort,
}

impl<'a> Selection<'a> {
    pub(super) fn new(job: &'a Job) -> Option<Selection<'a>> {
        let mut unfolder = Unfolder::default();
        let targets = job.options.level.is_none().then_some(&job.problem.targets)?;
        let templates = targets.iter().map(|t| unfolder.template(t)).collect::<Option<_>>()?;
        Some(Selection {
            job,
            templates,
            order: unfolder.order,
            solvers: None,
            instances: FxHashSet::default(),
            effort: FIRST_EFFORT,
            spent: 0,
            is_bounded: job.options.max_size.is_some(),
        })
    }

    fn define(&self, bodies: impl IntoIterator<Item = Term>) -> Vec<Function> {
        self.job.spec.targets.iter().zip(bodies).map(|(f, body)| f.defined_as(body)).collect()
    }

    fn start(&self) -> Solvers {
        let mut selector = Solver::new();
        selector.set_seed(self.job.options.seed);
        self.order.iter().for_each(|condition| selector.assert(condition));
        if let Some(most) = self.job.options.max_size {
            self.templates.iter().for_each(|t| selector.assert(&at_most(t.size(), most)));
        }
        let inliner =
            Inliner::with_answers(&self.define(self.templates.iter().map(Template::body)));
        Solvers { selector, verifier: Solver::new(), inliner }
    }

    fn round(&mut self, solvers: &mut Solvers) -> Result<Round, StopReason> {
        let Solvers { selector, verifier, inliner } = solvers;
        let job = self.job;
        job.stop.check()?;
        selector.set_effort(Some(self.effort));
        verifier.set_effort(Some(self.effort));
        match selector.check() {
            Sat::Sat => {}
            Sat::Unsat => return Ok(Round::Exhausted),
            Sat::Unknown(_) => return Ok(Round::OutOfEffort),
        }
        let bodies: Option<Vec<_>> = self.templates.iter().map(|t| t.selected(selector)).collect();
        let definitions = self.define(bodies.ok_or_else(|| job.out_of_terms())?);
        let round = job.propose(&definitions, None);
        let candidate = &mut Inliner::with_answers(&definitions);
        for obligation in &job.spec.obligations {
            let formula = job.spec.guarded(obligation.formula.clone());
            let claim = candidate.inline(&formula);
            if claim.evaluate(&[], &[]) == Some(true.into()) {
                continue;
            }
            match verifier.check_assuming(&[claim.negated()]) {
                Sat::Unsat => continue,
                Sat::Unknown(_) => return Ok(Round::OutOfEffort),
                Sat::Sat => {}
            }
            let variables = formula.free_variables();
            let values = verifier.values(&variables).ok_or_else(|| job.out_of_terms())?;
            job.refute(round, Known::Neither, || {
                wire::witness(obligation, |shown| wire::model(verifier, shown))
            });
            job.note_example(|| {
                Example::Input(variables.iter().cloned().zip(values.clone()).collect())
            });
            let instance = formula.instantiate(&variables, values.into_iter().map(Term::literal));
            // A repeat means that the solvers differ on what no input fixes: division by zero, say.
            if !self.instances.insert(instance.clone()) {
                return Err(job.out_of_terms());
            }
            selector.assert(&inliner.inline(&instance));
            return Ok(Round::Refuted);
        }
        Ok(Round::Proved(definitions))
    }

    /// Asks for fewer nodes for as long as that is cheap.
    fn shorten(&mut self, solvers: &mut Solvers, mut best: Vec<Function>) -> Vec<Function> {
        let end = effort_spent() + SHORTENING.max(self.spent / 2);
        let sizes = self.templates.iter().map(Template::size).chain([Term::int(0)]);
        let size = Term::app(Op::Add, Vec::from_iter(sizes));
        let mut has_improved = true;
        while let Some(left) = end.checked_sub(effort_spent()) {
            if std::mem::take(&mut has_improved) {
                let nodes: u32 = best.iter().filter_map(Function::definition).map(Term::size).sum();
                solvers.selector.assert(&at_most(size.clone(), nodes - 1));
            }
            self.effort = left.clamp(1, LAST_EFFORT.into()) as u32;
            match self.round(solvers) {
                Ok(Round::Proved(shorter)) if shorter != best => {
                    (best, has_improved) = (shorter, true)
                }
                Ok(Round::Refuted) => {}
                _ => break,
            }
        }
        best
    }

    fn turn(&mut self, solvers: &mut Solvers) -> Result<Option<Conclusion>, StopReason> {
        let end = self.spent + u64::from(self.effort);
        while self.spent < end {
            let before = effort_spent();
            let round = self.round(solvers)?;
            self.spent += effort_spent().saturating_sub(before).max(1);
            match round {
                Round::Refuted => {}
                Round::Proved(definitions) => {
                    let definitions = self.shorten(solvers, definitions);
                    // Only a shorter answer can be selected from now on.
                    self.is_bounded = true;
                    return Ok(Some(Conclusion::Answer(Answer { definitions })));
                }
                Round::Exhausted if !self.is_bounded => return Ok(Some(exhausted())),
                Round::OutOfEffort if self.effort < LAST_EFFORT => {
                    self.effort *= 2;
                    break;
                }
                Round::Exhausted | Round::OutOfEffort => return Err(self.job.out_of_terms()),
            }
        }
        Ok(None)
    }
}

impl Engine for Selection<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let mut solvers = self.solvers.take().unwrap_or_else(|| self.start());
        let result = self.turn(&mut solvers);
        self.solvers = Some(solvers);
        result
    }
}

fn at_most(size: Term, most: u32) -> Term {
    Term::app(Op::Le, [size, Term::int(most.into())])
}
