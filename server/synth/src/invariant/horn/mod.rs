//! A problem's constraints as one transition system, and the way back.

mod clauses;
mod derivation;
mod fold;
mod layout;
mod linear;
mod nonlinear;
mod prune;

use sygus_events::Evidence;
use sygus_lang::{Answer, Function, Problem, Target, Term, Value};

use self::clauses::Clause;
use self::layout::Layout;
use self::linear::Query;
pub(crate) use self::nonlinear::HornSpacer;
use super::oracle::{Oracle, Reply, pinned};
use super::system::System;
use super::trace::Trace;
use crate::StopReason;
use crate::fit::fit;
use crate::spec::Spec;

/// The summary for a clause that fails and calls no predicate.
const BARE: &str = "a constraint fails whatever the predicates are";

pub(crate) struct Encoding {
    pub(crate) system: System,
    /// There is none if the problem is one `inv-constraint`, which is a system as it stands.
    origin: Option<Origin>,
}

/// The clauses that a system was made from.
struct Origin {
    layout: Layout,
    clauses: Vec<Clause>,
    queries: Vec<Query>,
}

impl Encoding {
    /// There is none unless the problem is a set of linear Horn clauses.
    pub(crate) fn of(problem: &Problem, spec: &Spec) -> Option<Encoding> {
        if let Some(system) = System::of(problem, spec) {
            return Some(Encoding { system, origin: None });
        }
        let clauses = clauses::read(problem, spec)?;
        let layout = Layout::new(&spec.targets)?;
        let (system, queries) = linear::system(&layout, &clauses)?;
        Some(Encoding { system, origin: Some(Origin { layout, clauses, queries }) })
    }

    /// Whether the system's state is the one target's parameters, under one `inv-constraint`.
    pub(crate) fn is_direct(&self) -> bool {
        self.origin.is_none()
    }

    /// What a formula over the system's state says about each target.
    pub(crate) fn definitions(&self, formula: &Term) -> Vec<Function> {
        let Some(Origin { layout, .. }) = &self.origin else {
            return vec![self.system.target.defined_as(formula.clone())];
        };
        let bodies = layout.predicates.iter().zip(layout.specialised(formula));
        bodies.map(|(predicate, body)| predicate.defined_as(body)).collect()
    }

    /// The answer that an invariant of the system gives, within the targets' grammars.
    pub(crate) fn answer(&self, problem: &Problem, invariant: &Term) -> Result<Answer, StopReason> {
        match &self.origin {
            Some(Origin { layout, clauses, .. }) if layout.predicates.len() > 1 => {
                let bodies = layout.specialised(invariant);
                fitted(problem, &prune::pruned(&layout.predicates, clauses, bodies))
            }
            _ => fitted(problem, std::slice::from_ref(invariant)),
        }
    }

    /// Replays a failing run of the system, and puts it in the problem's own terms.
    pub(crate) fn evidence(&self, trace: Trace) -> Result<Evidence, StopReason> {
        let Some(origin) = &self.origin else { return trace.into_evidence(&self.system) };
        let violated = self.violated(&origin.queries, &trace);
        let mut evidence = trace.into_evidence(&self.system)?;
        evidence.constraint = violated.map(|query| query.constraint);
        // A state that a bare clause made initial belongs to no predicate.
        if violated.is_some_and(|query| query.is_bare) {
            return Ok(Evidence { summary: BARE.into(), trace: Vec::new(), ..evidence });
        }
        let shown = evidence.trace.into_iter().map(|mut step| {
            step.state = origin.layout.shown(&step.state)?;
            Some(step)
        });
        evidence.trace = shown.collect::<Option<_>>().unwrap_or_default();
        Ok(evidence)
    }

    /// The clause to blame for a failing run. A bare one comes first, since it needs no run.
    fn violated<'a>(&self, queries: &'a [Query], trace: &Trace) -> Option<&'a Query> {
        let last: &[Value] = &trace.steps.last()?.state;
        let at_end = Term::and(pinned(&self.system.state, last));
        let (bare, others): (Vec<_>, Vec<_>) = queries.iter().partition(|query| query.is_bare);
        let mut oracle = Oracle::new(&self.system);
        bare.into_iter().chain(others).find(|query| {
            matches!(oracle.state(&[at_end.clone(), query.formula.clone()]), Reply::Yes(_))
        })
    }
}

/// Defines each target by the body at its position, in a form that its grammar derives.
fn fitted(problem: &Problem, bodies: &[Term]) -> Result<Answer, StopReason> {
    let define = |(target, body): (&Target, &Term)| {
        let misfit = || StopReason::Unsupported(format!("the grammar does not derive {body}"));
        Ok(target.function.defined_as(fit(target, body).ok_or_else(misfit)?))
    };
    let definitions = problem.targets.iter().zip(bodies).map(define);
    Ok(Answer { definitions: definitions.collect::<Result<_, StopReason>>()? })
}
