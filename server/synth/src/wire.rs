//! Model types as the text that events carry.

use sygus_events::{Binding, Definition, Signature, Variable, Witness};
use sygus_lang::{Function, Quoted, Value, Var};
use sygus_smt::Solver;

use crate::spec::Obligation;

pub(crate) fn signature(target: &Function) -> Signature {
    let variable =
        |v: &Var| Variable { name: Quoted(&v.name).to_string(), sort: v.sort.to_string() };
    Signature {
        name: Quoted(target.name()).to_string(),
        variables: target.parameters().iter().map(variable).collect(),
        sort: target.sort().to_string(),
    }
}

pub(crate) fn definition(function: &Function) -> Definition {
    Definition {
        name: Quoted(function.name()).to_string(),
        body: function.definition().map(ToString::to_string).unwrap_or_default(),
        text: function.to_string(),
    }
}

pub(crate) fn binding(variable: &Var, value: &Value) -> Binding {
    Binding { name: Quoted(&variable.name).to_string(), value: value.to_string() }
}

pub(crate) fn bindings(variables: &[Var], values: &[Value]) -> Vec<Binding> {
    variables.iter().zip(values).map(|(variable, value)| binding(variable, value)).collect()
}

/// The values of `variables` in the solver's model, or none if it lacks one.
pub(crate) fn model(solver: &Solver, variables: &[Var]) -> Vec<Binding> {
    bindings(variables, &solver.values(variables).unwrap_or_default())
}

/// A failure of `obligation`, where `show` gives the values of its variables.
pub(crate) fn witness(obligation: &Obligation, show: impl Fn(&[Var]) -> Vec<Binding>) -> Witness {
    let Obligation { condition, constraint, ref state, ref next, .. } = *obligation;
    Witness { condition, constraint, state: show(state), next: next.as_deref().map(show) }
}
