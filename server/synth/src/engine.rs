//! The one trait behind every way of searching.

use sygus_events::Evidence;
use sygus_lang::Answer;

use crate::StopReason;

/// What an engine found. An answer is verified before anyone sees it.
pub(crate) enum Conclusion {
    Answer(Answer),
    Infeasible(Evidence),
}

/// A search that can be interleaved with others.
pub(crate) trait Engine<Found = Conclusion> {
    /// Does a bounded, reproducible amount of work. An error means that this engine gives up.
    fn advance(&mut self) -> Result<Option<Found>, StopReason>;
}
