//! The `quantified` engine.

use super::board::{Board, Finding};
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

pub(crate) struct Quantified {}

impl Quantified {
    pub(crate) fn new(_: &Job, _: &Board) -> Quantified {
        Quantified {}
    }
}

impl Engine<Finding> for Quantified {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        Err(StopReason::Unsupported("`quantified` is not built yet".into()))
    }
}
