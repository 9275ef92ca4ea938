//! Arithmetic on machine words, in which null spaces are cheap and exact.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use sygus_lang::{Sort, Value};

const PRIME: u64 = (1 << 61) - 1;
/// Just under the square root of half the prime, so that a residue has at most one such fraction.
const LARGEST_PART: i128 = (1 << 30) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ring {
    /// Stands in for the rationals.
    Prime,
    /// Bit-vectors of this width.
    Words(u32),
}

impl Ring {
    pub(super) fn of(sort: &Sort) -> Option<Ring> {
        match sort {
            Sort::Int | Sort::Real => Some(Ring::Prime),
            Sort::BitVec(width @ 1..=64) => Some(Ring::Words(*width)),
            _ => None,
        }
    }

    fn reduce(self, wide: u128) -> u64 {
        match self {
            Ring::Prime => (wide % u128::from(PRIME)) as u64,
            Ring::Words(width) => (wide & ((1 << width) - 1)) as u64,
        }
    }

    /// `a * b + c`.
    pub(super) fn multiply_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c))
    }

    pub(super) fn multiply(self, a: u64, b: u64) -> u64 {
        self.multiply_add(a, b, 0)
    }

    pub(super) fn negate(self, a: u64) -> u64 {
        match self {
            Ring::Prime => (PRIME - a) % PRIME,
            Ring::Words(_) => self.reduce(a.wrapping_neg().into()),
        }
    }

    /// How far a non-zero element is from a unit. It divides all that are at least as far.
    pub(super) fn valuation(self, a: u64) -> u32 {
        if self == Ring::Prime { 0 } else { a.trailing_zeros() }
    }

    /// The inverse of a unit, by Euler's theorem.
    pub(super) fn inverse(self, unit: u64) -> u64 {
        let exponent = if self == Ring::Prime { PRIME - 2 } else { u64::MAX >> 1 };
        (0..u64::BITS).rev().fold(1, |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, unit) } else { square }
        })
    }

    /// Small integers in the same proportion as `residues`, if there are any.
    pub(super) fn lift(self, residues: &[u64]) -> Option<Vec<i64>> {
        if let Ring::Words(width) = self {
            let spare = u64::BITS - width;
            return Some(residues.iter().map(|&word| (word << spare) as i64 >> spare).collect());
        }
        let fractions: Vec<_> = residues.iter().map(|&r| fraction(r)).collect::<Option<_>>()?;
        let scale = fractions.iter().try_fold(1, |scale: i128, (_, denominator)| {
            Some(scale.lcm(denominator)).filter(|&scale| scale <= LARGEST_PART)
        })?;
        fractions.iter().map(|(above, below)| (above * scale / below).try_into().ok()).collect()
    }
}

/// The image of a number or a bit-vector in the ring of its sort.
pub(super) fn residue(value: &Value) -> Option<u64> {
    let of_big = |n: &BigInt| n.mod_floor(&PRIME.into()).to_u64();
    match value {
        Value::Int(n) => match n.to_i64() {
            Some(small) => Some(small.rem_euclid(PRIME as i64) as u64),
            None => of_big(&n.to_big()),
        },
        Value::Real(r) => {
            Some(Ring::Prime.multiply(of_big(r.numer())?, Ring::Prime.inverse(of_big(r.denom())?)))
        }
        Value::BitVec(vector) => vector.to_u64(),
        _ => None,
    }
}

/// Rational reconstruction: Euclid's algorithm, stopped half way.
fn fraction(residue: u64) -> Option<(i128, i128)> {
    let (mut previous, mut current) = ((i128::from(PRIME), 0), (i128::from(residue), 1_i128));
    while current.0 > LARGEST_PART {
        let quotient = previous.0 / current.0;
        let next = (previous.0 - quotient * current.0, previous.1 - quotient * current.1);
        (previous, current) = (current, next);
    }
    let (above, below) = (current.0 * current.1.signum(), current.1.abs());
    // Most residues are some fraction by chance, but hardly ever so small a one.
    (below <= LARGEST_PART && above.abs() * below < 1 << 40).then_some((above, below))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_fractions_come_back_from_their_residues() {
        for (above, below) in [(0, 1), (1, 6), (-7, 30), (1_000_000, 1), (-999_983, 12)] {
            let value = Value::real((BigInt::from(above), BigInt::from(below)));
            let lifted = Ring::Prime.lift(&[residue(&value).unwrap(), 1]);
            assert_eq!(lifted, Some(vec![above, below]));
        }
    }

    #[test]
    fn odd_words_have_inverses() {
        for ring in [2, 8, 33, 64].map(Ring::Words) {
            assert_eq!(ring.multiply(3, ring.inverse(3)), 1);
        }
    }
}
