//! The `spacer` engine.

use super::board::{Board, Finding};
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

pub(crate) struct Spacer {}

impl Spacer {
    pub(crate) fn new(_: &Job, _: &Board) -> Spacer {
        Spacer {}
    }
}

impl Engine<Finding> for Spacer {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        Err(StopReason::Unsupported("`spacer` is not built yet".into()))
    }
}
