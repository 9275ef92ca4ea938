//! Bounded model checking: looks for a shortest failing run, one depth after another.

use sygus_lang::{Op, Scope, Sort, Term, Value, Var};
use sygus_smt::{Sat, Solver, effort_spent};

use crate::Stop;
use crate::invariant::system::System;
use crate::invariant::trace::{Step, Trace};

/// The first of the internal scopes that the copies use.
const FIRST_COPY: u32 = 1 << 16;
/// Integers up to this magnitude are easy to follow in a trace.
const SMALL: i64 = 10;
/// How many queries may go into making a trace's values small.
const SHRINKING_QUERIES: usize = 3;
/// What copying the formulas for one more depth costs at least, in Z3's units.
const DEPTH_COST: u64 = 500;

pub(crate) struct Unrolling<'a> {
    system: &'a System,
    solver: Solver,
    /// No run of fewer steps fails.
    depth: u32,
}

impl<'a> Unrolling<'a> {
    pub(crate) fn new(system: &'a System) -> Unrolling<'a> {
        let mut unrolling = Unrolling { system, solver: Solver::new(), depth: 0 };
        let init = unrolling.at(&system.init, 0, 0);
        unrolling.solver.assert(&init);
        unrolling
    }

    /// Goes on to `depth` steps, or until one depth takes more than `effort`.
    pub(crate) fn deepen(&mut self, depth: u32, effort: u32) -> Option<Trace> {
        self.solver.set_effort(Some(effort));
        while self.depth <= depth {
            let (now, then) = (self.depth, self.depth + 1);
            let violation = self.at(&self.system.post.negated(), now, then);
            self.solver.push();
            self.solver.assert(&violation);
            let verdict = self.solver.check();
            let trace = if verdict == Sat::Sat { self.small_trace() } else { None };
            self.solver.pop();
            if verdict != Sat::Unsat {
                return trace;
            }
            let step = self.at(&self.system.trans, now, then);
            self.solver.assert(&step);
            self.depth = then;
        }
        None
    }

    /// Goes deeper until about `budget` is used up. Also gives the work done.
    pub(super) fn spend(&mut self, budget: u32, stop: &Stop) -> (Option<Trace>, u64) {
        let (before, first) = (effort_spent(), self.depth);
        loop {
            let depth = self.depth;
            let found = self.deepen(depth, budget);
            let copying = DEPTH_COST * u64::from(self.depth - first);
            let work = effort_spent().saturating_sub(before) + copying;
            if self.depth == depth || work >= u64::from(budget) || stop.check().is_err() {
                return (found, work);
            }
        }
    }

    /// The run in the last model, or one as long that starts from and reads smaller integers.
    fn small_trace(&mut self) -> Option<Trace> {
        let trace = self.trace()?;
        let inputs = (0..=self.depth + 1).flat_map(|step| self.inputs(step));
        let chosen: Vec<Var> =
            self.state(0).into_iter().chain(inputs).filter(|v| v.sort == Sort::Int).collect();
        let is_small = |value: &Value| {
            value.as_int().and_then(|n| n.abs().to_i64()).is_some_and(|n| n <= SMALL)
        };
        if self.solver.values(&chosen)?.iter().all(is_small) {
            return Some(trace);
        }
        let bounded = |variable: &Var| {
            let at_most = |low, high| Term::app(Op::Le, [low, high]);
            let (low, high) = (Term::int(-SMALL), Term::int(SMALL));
            Term::and([at_most(low, variable.term()), at_most(variable.term(), high)])
        };
        let mut wishes: Vec<Term> = chosen.iter().map(bounded).collect();
        for _ in 0..SHRINKING_QUERIES {
            match self.solver.check_assuming(&wishes) {
                Sat::Sat => return self.trace().or(Some(trace)),
                Sat::Unknown(_) => break,
                Sat::Unsat => {
                    let core = self.solver.unsat_core();
                    wishes.retain(|wish| !core.contains(wish));
                }
            }
        }
        Some(trace)
    }

    fn trace(&self) -> Option<Trace> {
        let step = |k| {
            let variables = [self.state(k), self.inputs(k)].concat();
            Some(Step::new(self.system, self.solver.values(&variables)?))
        };
        let steps = (0..=self.depth).map(step).collect::<Option<_>>()?;
        Some(Trace { steps, last_inputs: self.solver.values(&self.inputs(self.depth + 1))? })
    }

    /// `formula` about the state after `step` steps, with that copy of the inputs.
    fn at(&self, formula: &Term, step: u32, inputs: u32) -> Term {
        let System { state, next, inputs: own, .. } = self.system;
        let copies = [self.state(step), self.state(step + 1), self.inputs(inputs)].concat();
        formula.instantiate(&[&state[..], next, own].concat(), copies.iter().map(Var::term))
    }

    fn state(&self, step: u32) -> Vec<Var> {
        copies(&self.system.state, FIRST_COPY + 2 * step)
    }

    fn inputs(&self, step: u32) -> Vec<Var> {
        copies(&self.system.inputs, FIRST_COPY + 2 * step + 1)
    }
}

/// Named by position, since two inputs of different scopes may share a name.
fn copies(variables: &[Var], scope: u32) -> Vec<Var> {
    let copy =
        |(i, v): (usize, &Var)| Var::new(i.to_string(), v.sort.clone(), Scope::Internal(scope));
    variables.iter().enumerate().map(copy).collect()
}
