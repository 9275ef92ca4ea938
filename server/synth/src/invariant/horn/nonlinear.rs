//! Clauses with several calls in one body are no transition system, so Spacer takes them whole.

use sygus_lang::{Term, Var};
use sygus_smt::{Horn, solve_horn};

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
        Some(HornSpacer { job, layout, clauses, effort: FIRST_EFFORT, derivation: None })
    }

    fn ask_spacer(&self) -> Horn {
        let predicates = &self.layout.predicates;
        let call = |atom: &Atom| Term::call(&predicates[atom.predicate], atom.arguments.clone());
        let sides = self.clauses.iter().map(|clause| clause.sides(call));
        let clauses: Vec<_> = sides.map(|(body, head)| sygus_smt::Clause { body, head }).collect();
        solve_horn(predicates, &clauses, self.effort)
    }
}

impl Engine for HornSpacer<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        self.job.stop.check()?;
        if let Some(derivation) = &mut self.derivation {
            let evidence = derivation.extend((&self.layout, &self.clauses), &mut self.effort)?;
            return Ok(evidence.map(Conclusion::Infeasible));
        }
        match self.ask_spacer() {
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
                self.effort = self.effort.checked_mul(2).ok_or(StopReason::Solver(reason))?;
            }
        }
        Ok(None)
    }
}
