//! The Cartesian product of some cells, one tuple at a time, so that a search can stop anywhere.

use std::ops::Range;

use crate::NonTerminalId;

/// Steps through tuples of term numbers like an odometer, the last position fastest.
#[derive(Default)]
pub(super) struct Product {
    /// The non-terminal of each position.
    pub(super) sources: Vec<NonTerminalId>,
    /// The current tuple.
    pub(super) terms: Vec<u32>,
    ranges: Vec<Range<u32>>,
    /// Whether to skip pairs whose second term comes before the first.
    ascending: bool,
    /// For the first two positions, a term to leave out.
    skipped: [Option<u32>; 2],
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    Fresh,
    Running,
    #[default]
    Done,
}

impl Product {
    /// Starts over on `factors`, none of which may be empty.
    pub(super) fn reset(
        &mut self,
        factors: impl Iterator<Item = (NonTerminalId, Range<u32>)>,
        ascending: bool,
        skipped: [Option<u32>; 2],
    ) {
        self.sources.clear();
        self.terms.clear();
        self.ranges.clear();
        for (source, range) in factors {
            self.sources.push(source);
            self.terms.push(range.start);
            self.ranges.push(range);
        }
        (self.ascending, self.skipped, self.state) = (ascending, skipped, State::Fresh);
    }

    pub(super) fn is_done(&self) -> bool {
        self.state == State::Done
    }

    /// Moves to the next tuple, if there is one.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        while self.step() {
            if self.terms.iter().zip(self.skipped).all(|(&term, skipped)| Some(term) != skipped) {
                return true;
            }
        }
        false
    }

    /// The last position's terms in the current tuple and in those that follow it without a gap.
    #[inline]
    pub(super) fn run(&self, most: usize) -> Range<u32> {
        let Some(last) = self.terms.len().checked_sub(1) else { return 0..1 };
        let start = self.terms[last];
        let gap = self.skipped.get(last).copied().flatten().filter(|&term| term > start);
        let end = self.ranges[last].end.min(gap.unwrap_or(u32::MAX));
        start..end.min(start.saturating_add(most as u32))
    }

    /// Moves one tuple along the [`run`](Self::run).
    #[inline]
    pub(super) fn move_along(&mut self) {
        self.terms.iter_mut().rev().take(1).for_each(|term| *term += 1);
    }

    #[inline]
    fn step(&mut self) -> bool {
        if self.state == State::Fresh {
            self.state = State::Running;
            return true;
        }
        if self.state == State::Running {
            for position in (0..self.terms.len()).rev() {
                self.terms[position] += 1;
                if self.terms[position] < self.ranges[position].end {
                    if self.ascending && position == 0 {
                        self.terms[1] = self.terms[0];
                    }
                    return true;
                }
                self.terms[position] = self.ranges[position].start;
            }
            self.state = State::Done;
        }
        false
    }
}
