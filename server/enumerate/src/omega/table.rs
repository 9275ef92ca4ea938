//! The derivations of one non-terminal in one cell, as classes of equal values.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::count::Count;
use crate::{Cell, NonTerminalId, ProductionId};

/// Where a table is filed.
pub(super) type Place = (NonTerminalId, Cell);

/// A production with a table for each argument. It has one *combination* for each way to choose a
/// class from every table, numbered with the first argument changing fastest.
pub(super) struct Block {
    pub(super) production: ProductionId,
    pub(super) arguments: Vec<Place>,
    pub(super) combinations: u64,
}

/// Classes of derivations, and how they arose.
#[derive(Default)]
pub(super) struct Table {
    /// The words of each class's column.
    width: usize,
    columns: Vec<u64>,
    /// The number of derivations in each class.
    pub(super) counts: Vec<Count>,
    pub(super) blocks: Vec<Block>,
    /// The class of each combination, block after block. With it, finding a derivation again
    /// needs no evaluation.
    pub(super) outcomes: Vec<u32>,
}

impl Table {
    pub(super) fn new(width: usize) -> Table {
        Table { width, ..Table::default() }
    }

    #[inline]
    pub(super) fn column(&self, class: usize) -> &[u64] {
        &self.columns[class * self.width..][..self.width]
    }

    /// Files the next combination, which stands for `count` derivations. `index` finds classes.
    #[inline]
    pub(super) fn record(&mut self, column: &[u64], count: &Count, index: &mut HashTable<u32>) {
        let hash = |column: &[u64]| FxBuildHasher.hash_one(column);
        let entry = index.entry(
            hash(column),
            |&class| self.column(class as usize).iter().eq(column),
            |&class| hash(self.column(class as usize)),
        );
        let class = *entry.or_insert(self.counts.len() as u32).get();
        if class as usize == self.counts.len() {
            self.columns.extend_from_slice(column);
            self.counts.push(Count::ZERO);
        }
        self.counts[class as usize].add(count);
        self.outcomes.push(class);
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.columns[..])
            + size_of_val(&self.counts[..])
            + size_of_val(&self.outcomes[..])
            + 2 * size_of_val(&self.blocks[..])
    }
}
