//! Counterexample-guided search for the coefficients of ever larger templates.

use sygus_events::Known;
use sygus_lang::{Answer, Function, Inliner, Scope, Sort, Term, Value, Var};
use sygus_smt::{Sat, Solver};

use super::formula::folded;
use super::shape::{SHAPES, Template};
use super::{EFFORT, beyond_reach, define};
use crate::engine::{Conclusion, Engine};
use crate::job::Job;
use crate::normal::normal_form;
use crate::omega::Example;
use crate::{StopReason, wire};

/// A template is given up after this many candidates, since its constants may creep for ever.
const MOST_ROUNDS: usize = 48;
/// Z3's units for finding coefficients.
const SEARCH_EFFORT: u32 = 2_000_000;
/// This many counterexamples are carried over to the next template.
const INHERITED: usize = 8;

pub(super) struct Templates<'a> {
    job: &'a Job,
    formula: Term,
    variables: Vec<Var>,
    verifier: Solver,
    counterexamples: Vec<Vec<Value>>,
    next_shape: usize,
    attempt: Option<Attempt>,
}

struct Attempt {
    template: Template,
    /// The specification of the template, over its unknowns and the universal variables.
    claim: Term,
    /// Holds the claim at each counterexample.
    solver: Solver,
    /// The variables that switch on the wishes not yet given up.
    wishes: Vec<Term>,
    rounds: usize,
}

impl Engine for Templates<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let mut attempt = self.attempt.take().map_or_else(|| self.next_attempt(), Ok)?;
        let Some(definitions) = attempt.candidate() else { return Ok(None) };
        let round = self.job.propose(&definitions, None);
        let inliner = &mut Inliner::with_answers(&definitions);
        match self.verifier.check_assuming(&[inliner.inline(&self.formula).negated()]) {
            Sat::Unsat => {
                let bodies = definitions.iter().filter_map(Function::definition).enumerate();
                let fitted: Option<_> =
                    bodies.map(|(at, body)| define(self.job, at, body)).collect();
                return Ok(fitted.map(|definitions| Conclusion::Answer(Answer { definitions })));
            }
            Sat::Unknown(_) => {}
            Sat::Sat => {
                let values = self.verifier.values(&self.variables).ok_or_else(beyond_reach)?;
                self.report(round, inliner, &values);
                attempt.require(&self.variables, &values);
                self.counterexamples.push(values);
                self.attempt = (attempt.rounds < MOST_ROUNDS).then_some(attempt);
            }
        }
        Ok(None)
    }
}

impl<'a> Templates<'a> {
    pub(super) fn new(job: &'a Job) -> Templates<'a> {
        let formula = job.spec.formula();
        let (variables, verifier) = (formula.free_variables(), Solver::new().with_effort(EFFORT));
        Templates {
            job,
            formula,
            variables,
            verifier,
            counterexamples: Vec::new(),
            next_shape: 0,
            attempt: None,
        }
    }

    fn next_attempt(&mut self) -> Result<Attempt, StopReason> {
        let shape = *SHAPES.get(self.next_shape).ok_or_else(beyond_reach)?;
        self.next_shape += 1;
        let template = Template::new(shape, &self.job.problem.targets);
        let mut solver = Solver::new().with_effort(SEARCH_EFFORT);
        template.bounds.iter().for_each(|bound| solver.assert(bound));
        let switch = |(wish, index): (&Term, u32)| {
            let name = Var::new("wish", Sort::Bool, Scope::Internal(index)).term();
            solver.assert(&name.implies(wish));
            name
        };
        let wishes = template.wishes.iter().zip(0..).map(switch).collect();
        let claim = Inliner::with_answers(&template.definitions).inline(&self.formula);
        let mut attempt = Attempt { template, claim, solver, wishes, rounds: 0 };
        for values in self.counterexamples.iter().take(INHERITED) {
            attempt.require(&self.variables, values);
        }
        Ok(attempt)
    }

    fn report(&self, round: u64, inliner: &mut Inliner, values: &[Value]) {
        let Templates { job, variables, .. } = self;
        job.note_example(|| {
            Example::Input(variables.iter().cloned().zip(values.to_vec()).collect())
        });
        let mut holds =
            |formula| inliner.inline(formula).evaluate(variables, values) == Some(true.into());
        let Some(broken) = job.spec.obligations.iter().find(|o| !holds(&o.formula)) else { return };
        job.refute(round, Known::Neither, || {
            wire::witness(broken, |shown| wire::model(&self.verifier, shown))
        });
    }
}

impl Attempt {
    fn require(&mut self, variables: &[Var], values: &[Value]) {
        let instance = self.claim.instantiate(variables, values.iter().cloned().map(Term::literal));
        self.solver.assert(&self.template.linearised(&instance));
    }

    /// Definitions that fit the counterexamples and meet as many wishes as come easily.
    fn candidate(&mut self) -> Option<Vec<Function>> {
        self.rounds += 1;
        loop {
            match self.solver.check_assuming(&self.wishes) {
                Sat::Sat => break,
                Sat::Unknown(_) => return None,
                Sat::Unsat => {
                    let dropped = self.solver.unsat_core().pop()?;
                    self.wishes.retain(|wish| *wish != dropped);
                }
            }
        }
        let Template { definitions, unknowns, .. } = &self.template;
        let values: Vec<_> = self.solver.values(unknowns)?.into_iter().map(Term::literal).collect();
        let filled = |function: &Function| {
            let body = function.definition()?.instantiate(unknowns, values.clone());
            Some(function.defined_as(normal_form(&body.rewrite(folded))))
        };
        definitions.iter().map(filled).collect()
    }
}
