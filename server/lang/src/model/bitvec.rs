//! Bit-vector values of any width.

use num_bigint::{BigInt, BigUint};
use num_traits::{Euclid, One, ToPrimitive};

/// A bit-vector. No bit at or above the width is set.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BitVec {
    width: u32,
    bits: BigUint,
}

impl BitVec {
    /// The low `width` bits of `bits`.
    pub fn new(width: u32, bits: impl Into<BigUint>) -> BitVec {
        let mut bits = bits.into();
        if bits.bits() > u64::from(width) {
            bits &= BitVec::ones(width).bits;
        }
        BitVec { width, bits }
    }

    /// `value` in two's complement.
    pub fn from_signed(width: u32, value: &BigInt) -> BitVec {
        let (_, bits) = value.rem_euclid(&(BigInt::one() << width)).into_parts();
        BitVec { width, bits }
    }

    /// The vector with every bit set.
    pub fn ones(width: u32) -> BitVec {
        BitVec { width, bits: (BigUint::one() << width) - 1u32 }
    }

    /// The number of bits.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The value read as a natural number.
    pub fn unsigned(&self) -> &BigUint {
        &self.bits
    }

    /// The value read in two's complement.
    pub fn signed(&self) -> BigInt {
        let unsigned = BigInt::from(self.bits.clone());
        if self.is_negative() { unsigned - (BigInt::one() << self.width) } else { unsigned }
    }

    /// Whether the top bit is set.
    pub fn is_negative(&self) -> bool {
        self.bits.bit(u64::from(self.width.saturating_sub(1)))
    }

    /// The unsigned value, if it fits a machine word.
    pub fn to_u64(&self) -> Option<u64> {
        self.bits.to_u64()
    }
}
