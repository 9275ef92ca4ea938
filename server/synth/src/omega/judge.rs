//! Telling solutions from the rest: by evaluation where that refutes, and otherwise by Z3.

use std::slice;
use std::time::Duration;

use sygus_lang::{Function, Inliner, Program, Term, Var};
use sygus_smt::{Sat, Solver, effort_spent};

use super::Settings;
use super::probe::{Probe, Purified};
use crate::spec::Spec;

/// The work of evaluating one node, and of rewriting one.
const EVALUATION_WORK: u64 = 25;
const REWRITE_WORK: u64 = 1_000;
/// The work of any check, and of each unit of effort that Z3 counts in it.
const CHECK_WORK: u64 = 150_000;
const EFFORT_WORK: u64 = 400;
/// The effort that one check may take, at least and at most.
const EFFORT_LIMITS: (u64, u64) = (10_000, 2_000_000);
/// Z3 does not count all of its nonlinear work as effort.
const CHECK_TIMEOUT: Duration = Duration::from_secs(2);
/// How many counterexamples are kept. Past this, trying them all costs more than a check.
const KEPT_PROBES: usize = 256;

/// What is known of one expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Solution,
    Refuted,
    Undecided,
}

/// Judges bodies for the one target of a specification.
pub(super) struct Judge {
    target: Function,
    formula: Term,
    variables: Vec<Var>,
    nodes: u64,
    /// Earlier counterexamples, the latest to have refuted anything first.
    probes: Vec<Probe>,
    /// Holds the negation of `purified`, so that a check only adds the results of the calls.
    solver: Solver,
    /// There is none if a call may be under a quantifier.
    purified: Option<Purified>,
    /// A running total, in the units of [`Settings::work`].
    pub(super) work: u64,
}

impl Judge {
    pub(super) fn new(spec: &Spec, target: &Function, settings: Settings) -> Judge {
        let formula = spec.formula();
        let purified = (!formula.has_quantifier()).then(|| Purified::new(&formula));
        let (least, most) = EFFORT_LIMITS;
        let effort = if settings.exact { most } else { settings.work / EFFORT_WORK / 32 };
        let mut solver = Solver::new().with_effort(effort.clamp(least, most) as u32);
        solver.set_timeout(Some(CHECK_TIMEOUT));
        if let Some(purified) = &purified {
            solver.assert(&purified.formula.negated());
        }
        let (variables, nodes) = (formula.free_variables(), formula.subterms().len() as u64);
        let probes = if variables.is_empty() { Probe::all(&formula, &[], &[]) } else { Vec::new() };
        Judge {
            target: target.clone(),
            formula,
            variables,
            nodes,
            probes,
            solver,
            purified,
            work: 0,
        }
    }

    pub(super) fn verdict(&mut self, body: &Term) -> Verdict {
        let mut candidate = Program::new(slice::from_ref(body), self.target.parameters());
        let mut all_hold = true;
        let refuting = self.probes.iter_mut().position(|probe| {
            let calls = probe.calls() as u64 * u64::from(body.size());
            self.work += (probe.nodes + calls) * EVALUATION_WORK;
            let holds = probe.holds(&mut candidate);
            all_hold &= holds == Some(true);
            holds == Some(false)
        });
        if let Some(position) = refuting {
            self.probes[..=position].rotate_right(1);
            return Verdict::Refuted;
        }
        if self.variables.is_empty() && all_hold {
            return Verdict::Solution;
        }
        match self.check(body) {
            Sat::Unsat => Verdict::Solution,
            Sat::Unknown(_) => Verdict::Undecided,
            Sat::Sat => {
                self.keep_counterexample(&mut candidate);
                Verdict::Refuted
            }
        }
    }

    /// Looks for an input on which `body` breaks the specification.
    fn check(&mut self, body: &Term) -> Sat {
        let query = match &self.purified {
            Some(Purified { results, arguments, .. }) => {
                let (body, parameters) = (body.inline(), self.target.parameters());
                Term::and(results.iter().zip(arguments).map(|(result, arguments)| {
                    result.term().equals(&body.instantiate(parameters, arguments.iter().cloned()))
                }))
            }
            None => {
                let answer = self.target.defined_as(body.clone());
                Inliner::with_answers(&[answer]).inline(&self.formula).negated()
            }
        };
        let before = effort_spent();
        self.solver.push();
        self.solver.assert(&query);
        let result = self.solver.check();
        self.solver.pop();
        self.work += CHECK_WORK + effort_spent().saturating_sub(before) * EFFORT_WORK;
        result
    }

    fn keep_counterexample(&mut self, candidate: &mut Program) {
        // Without variables, the whole specification is among the probes already.
        let values = self.solver.values(&self.variables).filter(|values| !values.is_empty());
        let Some(values) = values else { return };
        self.work += self.nodes * REWRITE_WORK;
        let mut probes = Probe::all(&self.formula, &self.variables, &values);
        probes.retain_mut(|probe| probe.holds(candidate) == Some(false));
        self.probes.splice(..0, probes);
        self.probes.truncate(KEPT_PROBES);
    }
}
