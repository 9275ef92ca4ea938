//! How a column's words hold its values.
//!
//! One value is one *lane word*, and each value has just one. A truth value is 0 or 1, an integer
//! in `-2^62..2^62` or a bit-vector of up to 64 bits is itself, and a string is its number among
//! the interned ones. The `2^40` words from [`UNDEFINED`] on are reserved: all but the first are
//! places in the pool, which holds every other value, and the bit-vectors that are reserved words.

use sygus_lang::Sort;

/// The lane word of a value that only a solver can give, such as a division by zero.
/// Its top bits are arbitrary, so that few bit-vectors of interest begin with them.
pub(super) const UNDEFINED: u64 = 0x5a_3c97 << 40;

/// A word whose top bit is set unless `word` is an integer that stands for itself. Or-ing these
/// checks a whole column without a branch.
#[inline]
pub(super) fn irregularity(word: u64) -> u64 {
    word.wrapping_add(1 << 62)
}

/// Like [`irregularity`], for a bit-vector.
#[inline]
pub(super) fn reservation(word: u64) -> u64 {
    ((word ^ UNDEFINED) >> 40).wrapping_sub(1)
}

/// Whether every word that went into `irregularity` stands for itself.
#[inline]
pub(super) fn is_regular(irregularity: u64) -> bool {
    irregularity >> 63 == 0
}

/// The arrangement of the columns of a sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// A bit for each example that is true, then one for each that is defined. Spare bits are 0.
    Bits,
    /// A lane word for each example.
    Words,
    /// Likewise, for bit-vectors of this width, which is at most 64.
    Vectors(u32),
    /// Likewise, for strings.
    Strings,
}

impl Layout {
    pub(super) fn of(sort: &Sort) -> Layout {
        match *sort {
            Sort::Bool => Layout::Bits,
            Sort::BitVec(width @ 1..=64) => Layout::Vectors(width),
            Sort::String => Layout::Strings,
            _ => Layout::Words,
        }
    }

    pub(super) fn width(self, examples: usize) -> usize {
        match self {
            Layout::Bits => 2 * examples.div_ceil(64),
            _ => examples,
        }
    }

    /// The column with these lane words.
    pub(super) fn column(self, words: impl ExactSizeIterator<Item = u64>) -> Vec<u64> {
        let mut column = vec![0; self.width(words.len())];
        words.enumerate().for_each(|(lane, word)| self.set(&mut column, lane, word));
        column
    }

    #[inline]
    pub(super) fn get(self, column: &[u64], lane: usize) -> u64 {
        let bit = |words: &[u64]| words[lane / 64] >> (lane % 64) & 1;
        match self {
            Layout::Bits if bit(halves(column).1) == 0 => UNDEFINED,
            Layout::Bits => bit(column),
            _ => column[lane],
        }
    }

    #[inline]
    pub(super) fn set(self, column: &mut [u64], lane: usize, word: u64) {
        match self {
            Layout::Bits => {
                let (truths, defined) = halves_mut(column);
                for (words, bit) in [(truths, word == 1), (defined, word != UNDEFINED)] {
                    words[lane / 64] &= !(1 << (lane % 64));
                    words[lane / 64] |= u64::from(bit) << (lane % 64);
                }
            }
            _ => column[lane] = word,
        }
    }
}

/// The true bits and the defined bits of a [`Layout::Bits`] column.
#[inline]
pub(super) fn halves(column: &[u64]) -> (&[u64], &[u64]) {
    column.split_at(column.len() / 2)
}

#[inline]
pub(super) fn halves_mut(column: &mut [u64]) -> (&mut [u64], &mut [u64]) {
    column.split_at_mut(column.len() / 2)
}
