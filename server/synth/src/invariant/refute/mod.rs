//! The `refute` engine.

pub(super) mod unroll;

use super::board::{Board, Finding};
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

pub(crate) struct Refuter {}

impl Refuter {
    pub(crate) fn new(_: &Job, _: &Board) -> Refuter {
        Refuter {}
    }
}

impl Engine<Finding> for Refuter {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        Err(StopReason::Unsupported("`refute` is not built yet".into()))
    }
}
