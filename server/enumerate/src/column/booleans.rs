//! Connectives and `ite`, on 64 examples at a time.
//!
//! An undefined argument makes the result undefined only where the other arguments leave it open.

use super::layout::{UNDEFINED, halves, halves_mut};

/// Where a Boolean is true and where it is false. Elsewhere it is undefined.
#[derive(Clone, Copy)]
pub(super) struct Truths {
    yes: u64,
    no: u64,
}

impl Truths {
    #[inline(always)]
    fn at(column: &[u64], word: usize) -> Truths {
        let (truths, defined) = halves(column);
        Truths { yes: truths[word], no: defined[word] & !truths[word] }
    }

    pub(super) fn not(self) -> Truths {
        Truths { yes: self.no, no: self.yes }
    }

    pub(super) fn and(self, other: Truths) -> Truths {
        Truths { yes: self.yes & other.yes, no: self.no | other.no }
    }

    pub(super) fn or(self, other: Truths) -> Truths {
        Truths { yes: self.yes | other.yes, no: self.no & other.no }
    }

    pub(super) fn xor(self, other: Truths) -> Truths {
        self.ite(other.not(), other)
    }

    pub(super) fn ite(self, then: Truths, otherwise: Truths) -> Truths {
        Truths {
            yes: self.yes & then.yes | self.no & otherwise.yes,
            no: self.yes & then.no | self.no & otherwise.no,
        }
    }
}

/// Applies `connective` to Boolean columns.
#[inline(always)]
pub(super) fn connect<const N: usize>(
    operands: [&[u64]; N],
    out: &mut [u64],
    connective: impl Fn([Truths; N]) -> Truths,
) {
    let (truths, defined) = halves_mut(out);
    for (word, (truths, defined)) in truths.iter_mut().zip(defined).enumerate() {
        let Truths { yes, no } = connective(operands.map(|column| Truths::at(column, word)));
        (*truths, *defined) = (yes, yes | no);
    }
}

/// `ite` over lane words of any sort.
#[inline(always)]
pub(super) fn select(condition: &[u64], then: &[u64], otherwise: &[u64], out: &mut [u64]) {
    let chunks = out.chunks_mut(64).zip(then.chunks(64).zip(otherwise.chunks(64)));
    for (word, (out, (then, otherwise))) in chunks.enumerate() {
        let Truths { yes, no } = Truths::at(condition, word);
        for (bit, (out, (&a, &b))) in out.iter_mut().zip(then.iter().zip(otherwise)).enumerate() {
            // Masks, since a branch on the condition would be mispredicted.
            let mask = |bits: u64| (bits >> bit & 1).wrapping_neg();
            *out = a & mask(yes) | b & mask(no) | UNDEFINED & !mask(yes | no);
        }
    }
}
