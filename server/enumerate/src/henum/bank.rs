//! The kept terms of one non-terminal: flat arrays, and nothing allocated per term.

use std::ops::Range;

use super::hardware::{prefer_huge_pages, prefetch};
use super::index::Index;
use crate::{Cell, Level, NonTerminalId, ProductionId, Size};

/// Terms are numbered in the order kept. Cells are filled one at a time, so each is a range.
pub(super) struct Bank {
    len: u32,
    /// `column_width` words a term: its values on the examples.
    columns: Vec<u64>,
    column_width: usize,
    /// `max_arity` words a term: the number of each argument.
    arguments: Vec<u32>,
    max_arity: usize,
    /// What is the same for long stretches of terms, each with the first term of its stretch.
    shapes: Vec<(u32, Shape)>,
    /// The cells that hold terms, in the order filled, each with its first term.
    runs: Vec<(u32, Cell)>,
    /// The terms of each cell, by level and then by size.
    cells: Vec<Vec<Range<u32>>>,
    largest: Option<Size>,
    /// Empty without pruning.
    by_values: Index,
    /// The cell being filled, and the few stretches of terms whose cells do not dominate it.
    rivals: (Cell, Vec<Range<u32>>),
    /// Terms that do not stand for others with their values.
    reopened: Vec<u32>,
}

/// A production, and the non-terminal that holds each argument.
pub(super) struct Shape {
    pub(super) production: ProductionId,
    pub(super) sources: Box<[NonTerminalId]>,
}

impl Bank {
    /// The most terms that a bank may hold: its index has two slots for each.
    pub(super) const CAPACITY: usize = 1 << 31;

    pub(super) fn new(column_width: usize, max_arity: usize) -> Self {
        Bank {
            len: 0,
            columns: Vec::new(),
            column_width,
            arguments: Vec::new(),
            max_arity,
            shapes: Vec::new(),
            runs: Vec::new(),
            cells: Vec::new(),
            largest: None,
            by_values: Index::default(),
            rivals: Default::default(),
            reopened: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> u32 {
        self.len
    }

    /// The size of the largest term.
    pub(super) fn largest(&self) -> Option<Size> {
        self.largest
    }

    #[inline]
    pub(super) fn column(&self, term: u32) -> &[u64] {
        &self.columns[term as usize * self.column_width..][..self.column_width]
    }

    #[inline]
    pub(super) fn columns(&self, terms: Range<u32>) -> &[u64] {
        let width = self.column_width;
        &self.columns[terms.start as usize * width..terms.end as usize * width]
    }

    /// The shape of `term` and the numbers of its arguments.
    pub(super) fn node(&self, term: u32) -> (&Shape, &[u32]) {
        let shape = stretch(&self.shapes, term);
        (shape, &self.arguments[term as usize * self.max_arity..][..shape.sources.len()])
    }

    #[inline]
    pub(super) fn cell_of(&self, term: u32) -> Cell {
        *stretch(&self.runs, term)
    }

    pub(super) fn terms_in(&self, Cell { level, size }: Cell) -> Range<u32> {
        let sizes = self.cells.get(level.index());
        sizes.and_then(|sizes| sizes.get(size.index())).cloned().unwrap_or(0..0)
    }

    /// Starts to load the part of the index that [`claim`](Self::claim) will read.
    #[inline]
    pub(super) fn prefetch_place(&self, hash: u32) {
        self.by_values.prefetch(hash);
    }

    /// Starts to load the columns that [`claim`](Self::claim) will compare with.
    pub(super) fn prefetch_columns(&self, hashes: &[u32]) {
        const CACHED_BYTES: usize = 1 << 20;
        if size_of_val(&self.columns[..]) <= CACHED_BYTES {
            return;
        }
        for term in hashes.iter().filter_map(|&hash| self.by_values.find(hash, |_| true).ok()) {
            let column = self.column(term);
            // One word of each of the first few cache lines.
            for word in [0, 8, 15] {
                column.get(word).or(column.last()).into_iter().for_each(prefetch);
            }
        }
    }

    /// Records `column` as that of the next term to be pushed, unless a term of a cell that
    /// dominates `cell` already has it. Room must have been reserved.
    #[inline(always)]
    pub(super) fn claim(&mut self, column: &[u64], hash: u32, cell: Cell) -> bool {
        if self.rivals.0 != cell {
            self.find_rivals(cell);
        }
        // With equal hashes the columns are nearly always equal, so there is no early exit.
        let difference =
            |term| self.column(term).iter().zip(column).fold(0, |bits, (a, b)| bits | a ^ b);
        let is_no_worse = |term| self.rivals.1.iter().all(|terms| !terms.contains(&term));
        match self.by_values.find(hash, |term| difference(term) == 0 && is_no_worse(term)) {
            Ok(term) => return self.reopened.contains(&term),
            Err(place) => self.by_values.insert(place, hash, self.len),
        }
        true
    }

    /// Lets [`claim`](Self::claim) accept the column of `term` from now on.
    pub(super) fn reopen(&mut self, term: u32) {
        self.reopened.push(term);
    }

    #[cold]
    fn find_rivals(&mut self, cell: Cell) {
        let worse = self.runs.iter().filter(|(_, run)| !run.dominates(cell));
        self.rivals = (cell, worse.map(|&(_, run)| self.terms_in(run)).collect());
    }

    /// The bytes that `more` terms would add, at the moment when the old index and the new are
    /// both alive.
    pub(super) fn growth(&self, more: usize, is_indexed: bool) -> usize {
        let index = if is_indexed { self.by_values.growth(self.len as usize + more) } else { 0 };
        index + more * (size_of::<u64>() * self.column_width + size_of::<u32>() * self.max_arity)
    }

    /// Makes room for `more` terms.
    pub(super) fn reserve(&mut self, more: usize, is_indexed: bool) {
        if is_indexed {
            self.by_values.reserve(self.len as usize + more);
        }
        if self.columns.capacity() - self.columns.len() < more * self.column_width {
            self.columns.reserve(more * self.column_width);
            prefer_huge_pages(&self.columns);
        }
    }

    #[inline]
    pub(super) fn push(
        &mut self,
        cell: Cell,
        production: ProductionId,
        sources: &[NonTerminalId],
        arguments: &[u32],
        column: &[u64],
    ) -> u32 {
        if self.runs.last().is_none_or(|&(_, open)| open != cell) {
            self.open(cell);
        }
        let term = self.len;
        let fits =
            |shape: &Shape| shape.production == production && shape.sources.iter().eq(sources);
        if !self.shapes.last().is_some_and(|(_, shape)| fits(shape)) {
            self.shapes.push((term, Shape { production, sources: sources.into() }));
        }
        self.len += 1;
        self.cells[cell.level.index()][cell.size.index()].end = self.len;
        self.columns.extend_from_slice(column);
        self.arguments.extend((0..self.max_arity).map(|i| arguments.get(i).map_or(0, |&n| n)));
        term
    }

    #[cold]
    fn open(&mut self, cell: Cell) {
        let Cell { level: Level(level), size } = cell;
        self.cells.resize(self.cells.len().max(usize::from(level) + 1), Vec::new());
        let sizes = &mut self.cells[usize::from(level)];
        sizes.resize(size.index(), 0..0);
        sizes.push(self.len..self.len);
        self.runs.push((self.len, cell));
        self.largest = self.largest.max(Some(size));
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.columns[..]) + size_of_val(&self.arguments[..]) + self.by_values.bytes()
    }
}

/// The entry for the stretch that `term` lies in.
#[inline]
fn stretch<T>(stretches: &[(u32, T)], term: u32) -> &T {
    &stretches[stretches.partition_point(|(first, _)| *first <= term) - 1].1
}
