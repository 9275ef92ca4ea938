//! Makes inputs of the state variables that every step leaves free to take any value.

use rustc_hash::FxHashMap;
use sygus_lang::{Value, Var};

use super::stutter::idle_step;
use super::witness::Witness;
use super::{Variables, restricted, variables_of};
use crate::invariant::system::{State, System};
use crate::invariant::trace::{Step, Trace};

pub(super) struct Havoc {
    /// Needed if the initial condition constrains the variables: a step that changes nothing else
    /// sets them free.
    idle: Option<Witness>,
}

impl Havoc {
    pub(super) fn of(system: &System, kept: &Variables) -> Option<(Havoc, System)> {
        let formulas = [&system.init, &system.trans, &system.post];
        let [init, trans, post] = formulas.map(variables_of);
        let is_havocked = |(variable, next): &(&Var, &Var)| {
            let is_read = trans.contains(variable) || post.contains(variable);
            is_read && !trans.contains(next) && !kept.contains(variable)
        };
        let havocked = system.state.iter().zip(&system.next).filter(is_havocked);
        let (initialised, free): (Variables, Variables) =
            havocked.map(|(variable, _)| variable.clone()).partition(|v| init.contains(v));
        let (removed, idle) = match (free.is_empty(), initialised.is_empty()) {
            (false, _) => (free, None),
            (true, false) => (initialised, Some(idle_step(system)?)),
            (true, true) => return None,
        };
        let after = restricted(system, |v| !removed.contains(v), formulas.map(Clone::clone));
        Some((Havoc { idle }, after))
    }

    /// The run of `before` behind a run of `after`: a state holds what is read on leaving it.
    pub(super) fn lift(&self, before: &System, after: &System, trace: &Trace) -> Option<Trace> {
        let places: FxHashMap<&Var, usize> =
            after.state.iter().chain(&after.inputs).zip(0..).collect();
        let locate = |variables: &[Var]| variables.iter().map(|v| places[v]).collect::<Vec<_>>();
        let (state_places, input_places) = (locate(&before.state), locate(&before.inputs));
        let width = after.state.len();
        let state_of = |state: &[Value], inputs: &[Value]| -> State {
            let value = |&at: &usize| state.get(at).unwrap_or_else(|| &inputs[at - width]).clone();
            state_places.iter().map(value).collect()
        };
        let inputs_of = |inputs: &[Value]| -> Vec<Value> {
            input_places.iter().map(|at| inputs[at - width].clone()).collect()
        };
        let first = trace.steps.first()?;
        let leaving = trace.steps[1..].iter().map(|s| &*s.inputs).chain([&*trace.last_inputs]);
        let widen = |(step, leaving): (&Step, &[Value])| Step {
            state: state_of(&step.state, leaving),
            inputs: inputs_of(&step.inputs).into(),
        };
        let mut steps: Vec<Step> = trace.steps.iter().zip(leaving).map(widen).collect();
        let start = state_of(&first.state, &first.inputs);
        if let Some(idle) = &self.idle
            && start != steps[0].state
        {
            let idling = idle.compile(&[&before.state], &[&before.inputs]).run(&[&start])?;
            let inputs = std::mem::replace(&mut steps[0].inputs, idling.into());
            steps.insert(0, Step { state: start, inputs });
        }
        Some(Trace { steps, last_inputs: inputs_of(&trace.last_inputs) })
    }
}
