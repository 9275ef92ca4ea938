//! The kept terms of one non-terminal: flat arrays, and nothing allocated per term.

use std::hash::Hasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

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
    by_values: HashTable<Entry>,
}

/// A production, and the non-terminal that holds each argument.
pub(super) struct Shape {
    pub(super) production: ProductionId,
    pub(super) sources: Box<[NonTerminalId]>,
}

/// Holding the hash lets the table grow, and most misses end, without reading a column.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    term: u32,
}

impl Bank {
    /// The most terms that a bank may hold, with room to spare for those built between two checks.
    pub(super) const CAPACITY: u32 = u32::MAX - (1 << 20);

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
            by_values: HashTable::new(),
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

    /// Records `column` as that of the next term to be pushed, unless a term of a cell that
    /// dominates `cell` already has it.
    #[inline]
    pub(super) fn claim(&mut self, column: &[u64], cell: Cell) -> bool {
        let hash = hash(column);
        let covers = |entry: &Entry| {
            entry.hash == hash
                && self.column(entry.term) == column
                && self.cell_of(entry.term).dominates(cell)
        };
        if self.by_values.find(widen(hash), covers).is_some() {
            return false;
        }
        let entry = Entry { hash, term: self.len };
        self.by_values.insert_unique(widen(hash), entry, |entry| widen(entry.hash));
        true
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

    /// The bytes in use, with those that the table will need beside itself when it next doubles.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.columns[..])
            + size_of_val(&self.arguments[..])
            + 3 * self.by_values.allocation_size()
    }
}

/// The entry for the stretch that `term` lies in.
#[inline]
fn stretch<T>(stretches: &[(u32, T)], term: u32) -> &T {
    &stretches[stretches.partition_point(|(first, _)| *first <= term) - 1].1
}

#[inline]
fn hash(column: &[u64]) -> u32 {
    // Two words a multiplication, none of which waits for another.
    const KEYS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xd6e8_feb8_6659_fd93];
    let mut hasher = FxHasher::default();
    let (pairs, rest) = column.as_chunks::<2>();
    for [a, b] in pairs {
        let product = u128::from(a ^ KEYS[0]) * u128::from(b ^ KEYS[1]);
        hasher.write_u64(product as u64 ^ (product >> 64) as u64);
    }
    rest.iter().for_each(|&word| hasher.write_u64(word));
    let hash = hasher.finish();
    (hash ^ (hash >> 32)) as u32
}

/// The table takes its bucket from the low bits of a hash and its tag from the top ones.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
