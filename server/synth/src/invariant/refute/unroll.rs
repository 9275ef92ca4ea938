//! Bounded model checking: looks for a shortest failing run, one depth after another.

use sygus_lang::{Scope, Term, Var};
use sygus_smt::{Sat, Solver};

use crate::invariant::system::System;
use crate::invariant::trace::{Step, Trace};

/// The first of the internal scopes that the copies use.
const FIRST_COPY: u32 = 1 << 16;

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
            let trace = if verdict == Sat::Sat { self.trace() } else { None };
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
