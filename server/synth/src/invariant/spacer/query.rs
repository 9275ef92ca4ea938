//! One run of Spacer, with fixed lemmas and settings.

use sygus_lang::{Body, Function, Op, Scope, Sort, Term, Value, Var};
use sygus_smt::{Clause, Horn, HornSolver, Sat, Solver, Tuning};

use crate::invariant::board::Finding;
use crate::invariant::system::System;
use crate::invariant::trace::{Step, Trace};
use crate::{Stop, StopReason};

pub(super) struct Query<'a> {
    system: &'a System,
    /// The board's lemmas when the run began.
    pub(super) lemmas: Vec<Term>,
    solver: HornSolver,
}

impl<'a> Query<'a> {
    pub(super) fn new(
        system: &'a System,
        lemmas: Vec<Term>,
        tuning: Tuning,
    ) -> Result<Query<'a>, StopReason> {
        let parameter =
            |(i, v): (usize, &Var)| Var::new(i.to_string(), v.sort.clone(), Scope::Parameter);
        let parameters = system.state.iter().enumerate().map(parameter).collect();
        let reached = Function::new("reached", parameters, Sort::Bool, Body::Target);
        let holds = |of: &[Var]| Term::call(&reached, Vec::from_iter(of.iter().map(Var::term)));
        let known = Term::and(lemmas.iter().filter(|lemma| suits_spacer(lemma)).cloned());
        let from = |rest: Term| Term::and([holds(&system.state), known.clone(), rest]);
        let clauses = [
            Clause { body: system.init.clone(), head: holds(&system.state) },
            Clause { body: from(system.trans.clone()), head: holds(&system.next) },
            Clause { body: from(system.post.negated()), head: Term::literal(false) },
        ];
        let solver = HornSolver::new(&[reached], &clauses, tuning).map_err(StopReason::Solver)?;
        Ok(Query { system, lemmas, solver })
    }

    /// Goes on for `effort`. An error means that more would not help.
    pub(super) fn run(&mut self, effort: u32, stop: &Stop) -> Result<Option<Finding>, StopReason> {
        let finding = match self.solver.solve(effort) {
            Horn::Safe(solution) => self.conjuncts(&solution[0]).map(Finding::Invariant),
            Horn::Unsafe => self.trace(stop).map(Finding::Violation),
            Horn::Unknown(_) if self.solver.ran_out() => return Ok(None),
            Horn::Unknown(reason) => Err(reason),
        };
        stop.check()?;
        finding.map(Some).map_err(StopReason::Solver)
    }

    fn conjuncts(&self, solution: &Function) -> Result<Vec<Term>, String> {
        let System { state, init, trans, post, .. } = self.system;
        let invariant = Term::call(solution, Vec::from_iter(state.iter().map(Var::term))).inline();
        if invariant.has_quantifier() && ![init, trans, post].iter().any(|f| f.has_quantifier()) {
            return Err("Spacer's invariant has quantifiers".into());
        }
        Ok([self.lemmas.clone(), invariant.operands(Op::And)].concat())
    }

    /// The run through the states of Spacer's derivation, which does not tell the inputs.
    fn trace(&self, stop: &Stop) -> Result<Trace, String> {
        let System { state, next, inputs, init, trans, post, .. } = self.system;
        let mut solver = Solver::new();
        let mut complete = |formula: Term, wanted: &[Var]| -> Result<Vec<Value>, String> {
            let holds = !stop.is_requested() && solver.check_assuming(&[formula]) == Sat::Sat;
            let values = holds.then(|| solver.values(wanted)).flatten();
            values.ok_or_else(|| "Spacer's failing run could not be followed".into())
        };
        let at = |formula: &Term, step: &Step| {
            formula.instantiate(state, step.state.iter().cloned().map(Term::literal))
        };
        let mut steps: Vec<Step> = Vec::new();
        for fact in self.solver.derivation()? {
            let (entry, entered) = match steps.last() {
                None => (init.clone(), state),
                Some(last) => (at(trans, last), next),
            };
            let arrival = entered.iter().zip(fact.children()).map(|(v, to)| v.term().equals(to));
            let wanted = [&entered[..], inputs].concat();
            let values = complete(Term::and(arrival.chain([entry])), &wanted)?;
            steps.push(Step::new(self.system, values));
        }
        let last = steps.last().ok_or("Spacer's failing run is empty")?;
        let last_inputs = complete(at(&post.negated(), last), inputs)?;
        Ok(Trace { steps, last_inputs })
    }
}

/// Spacer gives up on quantifiers in a clause, and on most products of variables.
fn suits_spacer(lemma: &Term) -> bool {
    !lemma.has_quantifier() && !lemma.is_nonlinear()
}
