//! Reading a column.

use sygus_lang::Value;

use super::layout::{Layout, UNDEFINED, halves};
use super::pool::Pool;

/// One term's values on the examples. In packed bits, example `i` is bit `i % 64` of word `i / 64`,
/// and spare bits are 0.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub(super) words: &'a [u64],
    pub(super) layout: Layout,
    pub(super) examples: usize,
    pub(super) pool: &'a Pool,
}

/// A wanted output for each example, encoded by [`Evaluator::expect`](super::Evaluator::expect).
#[derive(Clone, Debug)]
pub struct Expected(pub(super) Vec<u64>);

impl<'a> Column<'a> {
    /// The encoding. Two columns of one sort and evaluator have equal words if and only if they
    /// have equal values and are undefined on the same examples.
    #[inline]
    pub fn words(self) -> &'a [u64] {
        self.words
    }

    /// For a Boolean column, the packed bits of the examples on which it is true, and of those on
    /// which it is defined.
    #[inline]
    pub fn bits(self) -> Option<(&'a [u64], &'a [u64])> {
        (self.layout == Layout::Bits).then(|| halves(self.words))
    }

    /// The value on one example, unless it is undefined there.
    pub fn value(self, example: usize) -> Option<Value> {
        self.pool.decode(self.layout, self.layout.get(self.words, example))
    }

    /// The value on each example.
    pub fn values(self) -> impl ExactSizeIterator<Item = Option<Value>> + use<'a> {
        (0..self.examples).map(move |example| self.value(example))
    }

    /// Whether it has a value on every example.
    pub fn is_defined(self) -> bool {
        (0..self.examples).all(|example| self.layout.get(self.words, example) != UNDEFINED)
    }

    /// Whether it has the expected value on every example. An undefined value agrees with nothing.
    #[inline]
    pub fn agrees(self, expected: &Expected) -> bool {
        // Nearly every column differs at once, so this beats a call of `memcmp`.
        self.words.iter().eq(&expected.0)
    }

    /// Whether it has the expected value on one example.
    #[inline]
    pub fn agrees_on(self, expected: &Expected, example: usize) -> bool {
        self.layout.get(self.words, example) == self.layout.get(&expected.0, example)
    }
}
