//! When a search ends or pauses.

use std::ops::ControlFlow;

use super::bank::Bank;
use super::{Enumerator, TermId};
use crate::{Argument, Cell, Level, NonTerminalId, Production, Size};

/// The work between two polls, in the units of [`Evaluator::work`](crate::Evaluator::work).
const POLL_INTERVAL: u64 = 100_000;

/// Why [`Enumerator::search`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The visitor broke at this term.
    Stopped(TermId),
    /// The poll hook broke.
    Paused,
    /// The ladder has no more terms of any size or, with pruning, no more value vectors. Before
    /// calling a problem infeasible, see [`Ladder::is_whole_grammar`](crate::Ladder::is_whole_grammar)
    /// and [`Enumerator::has_undefined_values`].
    Exhausted,
    /// Every cell within [`Options::max_size`](super::Options::max_size) is done.
    SizeBound,
    /// More terms would not fit in [`Options::memory`](super::Options::memory).
    Memory,
}

/// Where a search is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The level of the start symbol's cell that is being filled.
    pub level: Level,
    /// Its size.
    pub size: Size,
    /// The terms evaluated so far, whether kept or not.
    pub built: u64,
}

impl Progress {
    /// The cell of this level and size.
    pub fn cell(self) -> Cell {
        Cell { level: self.level, size: self.size }
    }
}

impl Enumerator {
    /// Where the search is.
    pub fn progress(&self) -> Progress {
        let cell = self.cursor.round;
        Progress { level: cell.level, size: cell.size, built: self.built }
    }

    /// The memory counted against [`Options::memory`](super::Options::memory).
    pub fn bytes(&self) -> usize {
        self.evaluator.bytes() + self.banks.iter().map(Bank::bytes).sum::<usize>()
    }

    /// Whether a kept term is undefined on some example. A solver may choose its value there, and
    /// pruning takes all undefined values as equal, so exhaustion then proves nothing.
    pub fn has_undefined_values(&self) -> bool {
        let mut kept = self.ladder.nonterminals().flat_map(|nonterminal| self.kept(nonterminal));
        kept.any(|term| !term.values.is_defined())
    }

    #[inline]
    pub(super) fn poll_if_due(
        &mut self,
        poll: &mut impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        let work = self.evaluator.work() + self.lookup_work;
        if work < self.last_poll + POLL_INTERVAL {
            return Ok(());
        }
        self.last_poll = work;
        if poll(self.progress()).is_break() { Err(Stop::Paused) } else { Ok(()) }
    }

    /// Makes room for `terms` more terms of `nonterminal`, unless that would pass the limit.
    pub(super) fn reserve(&mut self, nonterminal: NonTerminalId, terms: usize) -> Result<(), Stop> {
        let (bytes, prune) = (self.bytes(), self.options.prune);
        let bank = &mut self.banks[nonterminal.index()];
        if bytes + bank.growth(terms, prune) > self.options.memory
            || bank.len() as usize + terms > Bank::CAPACITY
        {
            return Err(Stop::Memory);
        }
        bank.reserve(terms, prune);
        Ok(())
    }

    /// Counts looking for arguments as work, so that a long run of empty cells is polled too.
    pub(super) fn charge_lookups(&mut self, lookups: u64) {
        self.lookup_work += 50 + 4 * lookups;
    }

    /// Whether every cell still to come is too large to be made from kept terms. Such cells stay
    /// empty, and so do all after them.
    pub(super) fn is_exhausted(&self) -> bool {
        let largest = |argument: &Argument| {
            let largest_of = |source: NonTerminalId| self.banks[source.index()].largest();
            largest_of(argument.leaves).max(largest_of(argument.compounds)).map(|s| u64::from(s.0))
        };
        let reach = |operator: &Production| {
            let arguments: Option<u64> = operator.arguments.iter().map(largest).sum();
            let context = u64::from(self.contexts[operator.nonterminal.index()]);
            arguments.map(|sum| sum + u64::from(operator.weight.0) + context)
        };
        let next = u64::from(self.order.least_unvisited().0);
        self.operators.iter().all(|&id| reach(&self.ladder[id]) < Some(next))
    }
}
