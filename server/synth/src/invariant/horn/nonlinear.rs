//! Clauses with several calls in one body are no transition system, so Spacer takes them whole.

use sygus_lang::{Term, Var};
use sygus_smt::{Horn, HornSolver, Tuning};

use super::clauses::{self, Atom, Clause};
use super::derivation::Derivation;
use super::layout::Layout;
use super::prune::pruned;
use crate::StopReason;
use crate::engine::{Conclusion, Engine};
use crate::job::Job;

/// Z3's units of effort for the first attempt. Each later one gets twice as much.
const FIRST_EFFORT: u32 = 200_000;

pub(crate) struct HornSpacer<'a> {
    job: &'a Job,
    layout: Layout,
    clauses: Vec<Clause>,
    spacer: HornSolver,
    effort: u32,
    /// The search for evidence, once Spacer has said that there is no solution.
    derivation: Option<Derivation>,
}

impl<'a> HornSpacer<'a> {
    /// There is none unless the problem is a set of Horn clauses, one of them nonlinear.
    pub(crate) fn of(job: &'a Job) -> Option<HornSpacer<'a>> {
        let clauses = clauses::read(&job.problem, &job.spec)?;
        clauses.iter().find(|clause| clause.body.len() > 1)?;
        let layout = Layout::new(&job.spec.targets)?;
        let predicates = &layout.predicates;
        let call = |atom: &Atom| Term::call(&predicates[atom.predicate], atom.arguments.clone());
        let sides = clauses.iter().map(|clause| clause.sides(call));
        let rules: Vec<_> = sides.map(|(body, head)| sygus_smt::Clause { body, head }).collect();
        let spacer = HornSolver::new(predicates, &rules, Tuning::default()).ok()?;
        Some(HornSpacer { job, layout, clauses, spacer, effort: FIRST_EFFORT, derivation: None })
    }
}

impl Engine for HornSpacer<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        self.job.stop.check()?;
        if let Some(derivation) = &mut self.derivation {
            let evidence = derivation.extend((&self.layout, &self.clauses), &mut self.effort)?;
            return Ok(evidence.map(Conclusion::Infeasible));
        }
        match self.spacer.solve(self.effort) {
            Horn::Safe(definitions) => {
                let predicates = &self.layout.predicates;
                let bodies = definitions.iter().zip(predicates).map(|(found, own)| {
                    let parameters: Vec<Term> = own.parameters().iter().map(Var::term).collect();
                    Term::call(found, parameters).inline()
                });
                let bodies = pruned(predicates, &self.clauses, bodies.collect());
                return Ok(Some(Conclusion::Answer(super::fitted(&self.job.problem, &bodies)?)));
            }
            Horn::Unsafe => self.derivation = Some(Derivation::default()),
            Horn::Unknown(reason) => {
                let more = self.effort.checked_mul(2).filter(|_| self.spacer.ran_out());
                self.effort = more.ok_or(StopReason::Solver(reason))?;
            }
        }
        Ok(None)
    }
}
