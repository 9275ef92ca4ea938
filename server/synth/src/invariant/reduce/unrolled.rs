//! Asks Z3 for the parts of a run that evaluation cannot give, such as a quotient by zero.

use sygus_lang::{Scope, Term, Var};
use sygus_smt::{Sat, Solver};

use crate::invariant::oracle::pinned;
use crate::invariant::system::System;
use crate::invariant::trace::{Step, Trace};

/// A failing run of `whole` that passes through the states of `trace`, a run of `part`.
///
/// It is one query, since division by zero must mean the same at every step.
pub(super) fn complete(whole: &System, part: &System, trace: &Trace) -> Option<Trace> {
    let single = [&whole.state[..], &whole.inputs].concat();
    let double = [&whole.state[..], &whole.next, &whole.inputs].concat();
    let copy = |step: usize| -> Vec<Var> {
        let name = |position| format!("{position}@{step}");
        let fresh = |(at, v): (usize, &Var)| Var::new(name(at), v.sort.clone(), Scope::Internal(0));
        single.iter().enumerate().map(fresh).collect()
    };
    let (length, width) = (trace.steps.len(), whole.state.len());
    let copies: Vec<Vec<Var>> = (0..=length).map(copy).collect();
    let mut solver = Solver::one_shot();
    let mut require = |formula: &Term, variables: &[Var], parts: [&[Var]; 2]| {
        solver.assert(&formula.instantiate(variables, parts.into_iter().flatten().map(Var::term)));
    };
    require(&whole.init, &single, [&copies[0], &[]]);
    for pair in copies[..length].windows(2) {
        require(&whole.trans, &double, [&pair[0][..width], &pair[1]]);
    }
    for (step, copy) in trace.steps.iter().zip(&copies) {
        require(&Term::and(pinned(&part.state, &step.state)), &single, [copy, &[]]);
    }
    let last_inputs = &copies[length][width..];
    require(
        &whole.post.negated(),
        &single,
        [&copies[length.checked_sub(1)?][..width], last_inputs],
    );
    if solver.check() != Sat::Sat {
        return None;
    }
    let step = |copy: &Vec<Var>| Some(Step::new(whole, solver.values(copy)?));
    let steps = copies[..length].iter().map(step).collect::<Option<_>>()?;
    Some(Trace { steps, last_inputs: solver.values(last_inputs)? })
}
