//! The order in which cells are visited.

use crate::{Cell, Ladder, Level, Size};

/// How an [`Enumerator`](crate::Enumerator) orders its cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// The paper's well order: by `|components|^size`, so a low level runs ahead of a high one.
    #[default]
    Hybrid,
    /// The paper's baseline: the top grammar by size alone. Every term counts as top level.
    BySize,
}

/// The paper's `Sort(◁, levels × sizes)`, produced lazily since sizes need not be bounded.
///
/// Component counts never fall as levels rise, so a cell comes after all that dominate it.
pub(super) struct WellOrder {
    rungs: Vec<Rung>,
    max_size: Size,
}

struct Rung {
    /// The first cell of this level not yet visited.
    next: Cell,
    log_components: f64,
}

impl WellOrder {
    pub(super) fn new(ladder: &Ladder, order: Order, max_size: Option<Size>) -> Self {
        let rungs = ladder
            .levels()
            .filter(|&level| order == Order::Hybrid || level == ladder.top())
            .map(|level| Rung {
                next: Cell { level, size: Size::LEAF },
                // With a base of one, a level would never make way for the next.
                log_components: (ladder.components(level).max(2) as f64).ln(),
            })
            .collect();
        WellOrder { rungs, max_size: max_size.unwrap_or(Size(u32::MAX - 1)) }
    }

    /// The least size of a cell not yet visited, within the bound or not.
    pub(super) fn least_unvisited(&self) -> Size {
        self.rungs.iter().map(|rung| rung.next.size).min().unwrap_or(Size::LEAF)
    }

    /// The level at which this order files an operator of level `level`.
    pub(super) fn filed_at(&self, level: Level) -> Level {
        level.max(self.rungs[0].next.level)
    }
}

impl Rung {
    /// The logarithm of `|components|^size`, except that all leaves come first, as in the paper.
    fn expressiveness(&self) -> f64 {
        match self.next.size {
            Size::LEAF => 0.0,
            Size(size) => f64::from(size) * self.log_components,
        }
    }
}

impl Iterator for WellOrder {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        // Of equals `min_by` takes the first, which is the lowest level.
        let rung = (self.rungs.iter_mut())
            .filter(|rung| rung.next.size <= self.max_size)
            .min_by(|a, b| a.expressiveness().total_cmp(&b.expressiveness()))?;
        let cell = rung.next;
        rung.next.size.0 += 1;
        Some(cell)
    }
}
