//! The `guess` engine.

use super::board::{Board, Finding};
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

pub(crate) struct Guesser {}

impl Guesser {
    pub(crate) fn new(_: &Job, _: &Board) -> Guesser {
        Guesser {}
    }
}

impl Engine<Finding> for Guesser {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        Err(StopReason::Unsupported("`guess` is not built yet".into()))
    }
}
