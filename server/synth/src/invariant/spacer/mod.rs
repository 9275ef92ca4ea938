//! The `spacer` engine: Z3's property-directed reachability, on the system as three Horn clauses.

mod query;

use std::collections::VecDeque;

use sygus_smt::Tuning;

use self::query::Query;
use super::board::{Board, Finding};
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

/// The first slice when other engines wait for the thread.
const SHARED_EFFORT: u32 = 200_000;
/// The first slice on a thread of its own. A pause keeps the lemmas but loses the open goals.
const OWN_EFFORT: u32 = 1_000_000;

pub(crate) struct Spacer<'a> {
    job: &'a Job,
    board: &'a Board,
    /// The tunings take turns, each with its own run once it has begun.
    runs: VecDeque<(Tuning, Option<Query<'a>>)>,
    effort: u32,
}

impl<'a> Spacer<'a> {
    pub(crate) fn new(job: &'a Job, board: &'a Board) -> Spacer<'a> {
        let effort = if job.options.threads > 1 { OWN_EFFORT } else { SHARED_EFFORT };
        Spacer { job, board, runs: [(Tuning::Local, None), (Tuning::Global, None)].into(), effort }
    }
}

impl Engine<Finding> for Spacer<'_> {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        self.job.stop.check()?;
        let ended = || StopReason::Solver("Spacer has no setting left to try".into());
        let (tuning, query) = self.runs.pop_front().ok_or_else(ended)?;
        let lemmas = self.board.lemmas();
        let mut query = match query.filter(|query| query.lemmas.len() == lemmas.len()) {
            Some(query) => query,
            None => Query::new(&self.board.system, lemmas, tuning)?,
        };
        let result = query.run(self.effort, &self.job.stop);
        self.effort = self.effort.saturating_add(self.effort / 2);
        match result {
            Ok(None) => self.runs.push_back((tuning, Some(query))),
            // The other tuning may not meet the same obstacle.
            Err(_) if !self.runs.is_empty() => {}
            _ => return result,
        }
        Ok(None)
    }
}
