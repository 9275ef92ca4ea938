//! Makes a system smaller before the engines see it.

use super::system::System;
use super::trace::Trace;
use crate::StopReason;

/// The way back from a reduced system. Its state is a part of the original's, and each of its
/// invariants is one of the original too.
pub(crate) struct Reduction {}

impl Reduction {
    pub(crate) fn of(system: &System) -> (Reduction, System) {
        Reduction::none(system)
    }

    /// Leaves the system as it is.
    pub(crate) fn none(system: &System) -> (Reduction, System) {
        (Reduction {}, system.clone())
    }

    /// The failing run of `original` that a failing run of `reduced` stands for.
    pub(crate) fn lift(
        &self,
        _original: &System,
        _reduced: &System,
        trace: Trace,
    ) -> Result<Trace, StopReason> {
        Ok(trace)
    }
}
