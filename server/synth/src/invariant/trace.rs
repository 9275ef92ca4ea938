//! A run that ends in a violation: the evidence that no invariant exists.

use std::iter;

use sygus_events::{Evidence, TraceStep};
use sygus_lang::{Program, Term, Value, Var};
use sygus_smt::{Sat, Solver};

use super::system::{State, System};
use crate::{StopReason, wire};

/// States shown at each end of a trace that is too long to show whole.
const SHOWN: usize = 6;

/// A state, with the inputs under which it was entered.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) state: State,
    pub(crate) inputs: Box<[Value]>,
}

impl Step {
    /// Splits values for a state's variables followed by the inputs.
    pub(crate) fn new(system: &System, mut values: Vec<Value>) -> Step {
        let inputs = values.split_off(system.state.len()).into();
        Step { state: values.into(), inputs }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub(crate) steps: Vec<Step>,
    /// The inputs under which the last state violates the postcondition.
    pub(crate) last_inputs: Vec<Value>,
}

impl Trace {
    /// The evidence, once the trace has been replayed against `system`.
    pub(crate) fn into_evidence(self, system: &System) -> Result<Evidence, StopReason> {
        if !self.replays(system) {
            return Err(StopReason::Internal("a failing run could not be replayed".into()));
        }
        let length = self.steps.len();
        let is_shown = |index| length <= 3 * SHOWN || index < SHOWN || index + SHOWN >= length;
        let shown = self.steps.iter().enumerate().filter(|(index, _)| is_shown(*index));
        let trace = shown.map(|(index, step)| TraceStep {
            step: index as u64,
            state: wire::bindings(&system.state, &step.state),
        });
        let summary = match length - 1 {
            0 => "an initial state violates the postcondition".into(),
            1 => "the postcondition is violated after 1 step".into(),
            steps => format!("the postcondition is violated after {steps} steps"),
        };
        Ok(Evidence { summary, constraint: Some(0), trace: trace.collect(), input: Vec::new() })
    }

    /// Whether this is a run of `system` that ends in a violation.
    pub(crate) fn replays(&self, system: &System) -> bool {
        let (Some(first), Some(last)) = (self.steps.first(), self.steps.last()) else {
            return false;
        };
        let single = [&system.state[..], &system.inputs].concat();
        let double = [&system.state[..], &system.next, &system.inputs].concat();
        let steps = self.steps.windows(2).map(|p| [&*p[0].state, &p[1].state, &p[1].inputs]);
        let mut undefined = Vec::new();
        let holds = &mut undefined;
        holds_on(&system.init, &single, iter::once([&*first.state, &first.inputs]), holds)
            && holds_on(&system.trans, &double, steps, holds)
            && holds_on(
                &system.post.negated(),
                &single,
                iter::once([&*last.state, &self.last_inputs]),
                holds,
            )
            && (undefined.is_empty() || are_consistent(undefined))
    }
}

/// Whether no row falsifies `formula`. Instances that only a solver can decide go to `undefined`.
fn holds_on<'a, const PARTS: usize>(
    formula: &Term,
    variables: &[Var],
    mut rows: impl Iterator<Item = [&'a [Value]; PARTS]>,
    undefined: &mut Vec<Term>,
) -> bool {
    let mut program = Program::new(std::slice::from_ref(formula), variables);
    rows.all(|row| {
        let values = || row.into_iter().flatten();
        program.truth(values()).unwrap_or_else(|| {
            undefined.push(formula.instantiate(variables, values().cloned().map(Term::literal)));
            true
        })
    })
}

/// One query for all, since division by zero must mean the same at every step.
fn are_consistent(facts: Vec<Term>) -> bool {
    let mut solver = Solver::one_shot();
    solver.assert(&Term::and(facts));
    solver.check() == Sat::Sat
}
