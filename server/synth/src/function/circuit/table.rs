//! Truth tables, 64 rows to a word.

use std::ops::{BitAnd, BitXor, Not};

/// For each of the first six inputs, the rows of a word in which it is true.
pub(super) const COLUMNS: [u64; 6] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

/// Bit `i` of a row's number is input `i`. With fewer than six inputs the rows repeat to fill a
/// word, so that no operation needs a mask.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Table(Box<[u64]>);

impl Table {
    pub(super) fn from_rows(inputs: usize, is_true: impl Fn(usize) -> bool) -> Table {
        let bit = |row: usize| u64::from(is_true(row % (1 << inputs))) << (row % 64);
        let word = |index: usize| (64 * index..64 * (index + 1)).map(bit).sum();
        Table((0..(1usize << inputs).div_ceil(64)).map(word).collect())
    }

    pub(super) fn row(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    pub(super) fn words(&self) -> usize {
        self.0.len()
    }

    pub(super) fn implies(&self, other: &Table) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    pub(super) fn negated_if(&self, negated: bool) -> Table {
        if negated { !self } else { self.clone() }
    }

    pub(super) fn is_disjoint(&self, other: &Table) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & b == 0)
    }

    /// `high` where this is true, and `low` elsewhere.
    pub(super) fn choose(&self, low: &Table, high: &Table) -> Table {
        let cases = low.0.iter().zip(&high.0);
        Table(self.0.iter().zip(cases).map(|(x, (low, high))| !x & low | x & high).collect())
    }

    /// Computes each row from the two that agree with it on all inputs but one. `combine` gets
    /// the values for false and for true, then the input itself.
    pub(super) fn along(&self, input: usize, combine: impl Fn(u64, u64, u64) -> u64) -> Table {
        let words = &self.0;
        Table(match COLUMNS.get(input) {
            Some(&column) => {
                let shift = 1 << input;
                let halves = words.iter().map(|word| (word & !column, word & column));
                halves.map(|(a, b)| combine(a | a << shift, b | b >> shift, column)).collect()
            }
            None => {
                let stride = 1 << (input - COLUMNS.len());
                let column = |at| if at & stride == 0 { 0 } else { u64::MAX };
                let word = |at: usize| combine(words[at & !stride], words[at | stride], column(at));
                (0..words.len()).map(word).collect()
            }
        })
    }

    pub(super) fn cofactor(&self, input: usize, value: bool) -> Table {
        self.along(input, |low, high, _| if value { high } else { low })
    }

    pub(super) fn exists(&self, input: usize) -> Table {
        self.along(input, |low, high, _| low | high)
    }

    /// The rows in which flipping `input` flips the result.
    pub(super) fn derivative(&self, input: usize) -> Table {
        self.along(input, |low, high, _| low ^ high)
    }

    pub(super) fn reads(&self, input: usize) -> bool {
        match COLUMNS.get(input) {
            Some(column) => self.0.iter().any(|word| (word ^ word << (1 << input)) & column != 0),
            None => {
                let stride = 1 << (input - COLUMNS.len());
                self.0.chunks(2 * stride).any(|pair| pair[..stride] != pair[stride..])
            }
        }
    }

    /// The products, as sets of inputs, whose exclusive or this is: its algebraic normal form.
    pub(super) fn monomials(&self, inputs: usize) -> Vec<usize> {
        let step = |table: Table, input| table.along(input, |low, high, x| low ^ high & x);
        let coefficients = (0..inputs).fold(self.clone(), step);
        (0..1 << inputs).filter(|&row| coefficients.row(row)).collect()
    }
}

impl Not for &Table {
    type Output = Table;

    fn not(self) -> Table {
        Table(self.0.iter().map(|word| !word).collect())
    }
}

macro_rules! row_by_row {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Table {
            type Output = Table;

            fn $method(self, other: &Table) -> Table {
                Table(self.0.iter().zip(&other.0).map(|(a, b)| a.$method(b)).collect())
            }
        }
    )*};
}

row_by_row!(BitAnd bitand, BitXor bitxor);

/// The positions of the bits that are set.
pub(super) fn members(set: usize) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
