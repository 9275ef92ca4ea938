//! The `refute` engine: unrolls the loop for a shortest failing run, and runs it for a deep one.

mod stride;
pub(super) mod unroll;
mod walk;

use self::unroll::Unrolling;
use self::walk::Walker;
use super::board::{Board, Finding};
use super::system::System;
use super::trace::Trace;
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

/// The work of the first turn, and of the last, in Z3's units.
const FIRST_BUDGET: u32 = 4_000;
const LAST_BUDGET: u32 = 1 << 27;
/// Most problems are safe, so this engine's work counts this many times when turns are dealt.
const HANDICAP: u64 = 3;
/// A longer run is shown folded anyway, and is not worth the search for a shorter one.
const LONGEST_SHORTENED: usize = 32;
const SHORTENING_EFFORT: u32 = 10_000;

pub(crate) struct Refuter<'a> {
    job: &'a Job,
    system: &'a System,
    walker: Walker<'a>,
    unrolling: Option<Unrolling<'a>>,
    budget: u32,
    is_walkers_turn: bool,
}

impl<'a> Refuter<'a> {
    pub(crate) fn new(job: &'a Job, board: &'a Board) -> Refuter<'a> {
        let system = &board.system;
        let walker = Walker::new(job, system);
        Refuter {
            job,
            system,
            walker,
            unrolling: None,
            budget: FIRST_BUDGET,
            is_walkers_turn: true,
        }
    }

    fn walk(&mut self) -> Option<Trace> {
        let (found, work) = self.walker.search(u64::from(self.budget) / 2);
        self.job.charge(HANDICAP * work);
        found
    }

    fn unroll(&mut self) -> Option<Trace> {
        let unrolling = self.unrolling.get_or_insert_with(|| Unrolling::new(self.system));
        let (found, work) = unrolling.spend(self.budget, &self.job.stop);
        // Z3's own count is added by whoever deals the turns.
        self.job.charge((HANDICAP - 1) * work);
        self.budget += self.budget / 2;
        found
    }
}

impl Engine<Finding> for Refuter<'_> {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        if self.budget > LAST_BUDGET {
            return Err(StopReason::Bounds("the runs that can be tried".into()));
        }
        let found = if self.is_walkers_turn { self.walk() } else { self.unroll() };
        self.is_walkers_turn = !self.is_walkers_turn;
        Ok(found.map(Finding::Violation))
    }
}

/// A shortest failing run, with small values, if that is cheap to find; or else `trace`.
pub(super) fn shortened(system: &System, trace: Trace) -> Trace {
    if trace.steps.len() > LONGEST_SHORTENED {
        return trace;
    }
    let depth = trace.steps.len().saturating_sub(1) as u32;
    Unrolling::new(system).deepen(depth, SHORTENING_EFFORT).unwrap_or(trace)
}
