//! What the user sees of the search for cases.

use sygus_events::{Condition, Evidence, Known, Witness};
use sygus_lang::{Term, Value};
use sygus_smt::{Sat, Solver};

use super::invocation::{Invocation, Member};
use crate::job::Job;
use crate::omega::Example;
use crate::wire;

/// Shows the `terms` of a case as a candidate, and `point` as an input that they miss.
pub(super) fn miss(job: &Job, group: &Invocation, terms: &[Term], point: &[Value]) {
    let defined = |(member, term): (&Member, &Term)| {
        job.spec.targets[member.target].defined_as(member.body(&job.spec, term))
    };
    let round = job.propose_with(|| group.members.iter().zip(terms).map(defined).collect(), None);
    let (variables, values) = group.shown(point);
    job.refute(round, Known::Neither, || {
        let fails = |(_, part): &&(usize, Term)| {
            let claim = part.instantiate(&group.outputs(), terms.to_vec());
            claim.evaluate(&group.inputs, point) != Some(true.into())
        };
        let constraint = group.parts.iter().find(fails).map_or(0, |(constraint, _)| *constraint);
        let state = wire::bindings(&variables, &values);
        Witness { condition: Condition::Constraint, constraint, state, next: None }
    });
    if group.universals.is_some() {
        job.note_example(|| Example::Input(variables.into_iter().zip(values).collect()));
    }
}

/// That no outputs fit `point`, which the caller has proved.
pub(super) fn no_output(group: &Invocation, point: &[Value], solver: &mut Solver) -> Evidence {
    let is_unmet =
        |(_, part): &&(usize, Term)| solver.check_assuming(&[group.at(part, point)]) == Sat::Unsat;
    let constraint = group.parts.iter().find(is_unmet).map(|(constraint, _)| *constraint);
    let names: Vec<_> = group.members.iter().map(|m| format!("`{}`", m.output.name)).collect();
    let summary = match &names[..] {
        [name] => format!("for some input, no output of {name} meets the constraints"),
        _ => format!("for some input, no outputs of {} meet the constraints", names.join(", ")),
    };
    let (variables, values) = group.shown(point);
    Evidence { summary, constraint, trace: Vec::new(), input: wire::bindings(&variables, &values) }
}

/// That the model of `solver` refutes a claim in which no target occurs.
pub(super) fn false_fact(constraint: usize, fact: &Term, solver: &Solver) -> Evidence {
    let variables = fact.free_variables();
    Evidence {
        summary: "a constraint is false for some input, whatever is synthesized".into(),
        constraint: Some(constraint),
        trace: Vec::new(),
        input: wire::model(solver, &variables),
    }
}
