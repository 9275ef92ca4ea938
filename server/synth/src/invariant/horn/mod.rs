//! A problem's constraints as one transition system, and the way back.

use sygus_events::Evidence;
use sygus_lang::{Answer, Function, Problem, Term};

use super::readable::fit;
use super::system::System;
use super::trace::Trace;
use crate::StopReason;
use crate::spec::Spec;

pub(crate) struct Encoding {
    pub(crate) system: System,
}

impl Encoding {
    pub(crate) fn of(problem: &Problem, spec: &Spec) -> Option<Encoding> {
        System::of(problem, spec).map(|system| Encoding { system })
    }

    /// Whether the system's state is the one target's parameters, under one `inv-constraint`.
    pub(crate) fn is_direct(&self) -> bool {
        true
    }

    /// What a formula over the system's state says about each target.
    pub(crate) fn definitions(&self, formula: &Term) -> Vec<Function> {
        vec![self.system.target.defined_as(formula.clone())]
    }

    /// The answer that an invariant of the system gives, within the targets' grammars.
    pub(crate) fn answer(&self, problem: &Problem, invariant: &Term) -> Result<Answer, StopReason> {
        let misfit = || StopReason::Unsupported(format!("the grammar does not derive {invariant}"));
        let body = fit(&problem.targets[0], invariant).ok_or_else(misfit)?;
        Ok(Answer { definitions: self.definitions(&body) })
    }

    /// Replays a failing run of the system, and puts it in the problem's own terms.
    pub(crate) fn evidence(&self, trace: Trace) -> Result<Evidence, StopReason> {
        trace.into_evidence(&self.system)
    }
}
