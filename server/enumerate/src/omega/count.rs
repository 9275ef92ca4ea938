//! Natural numbers that are nearly always small.

use num_bigint::BigUint;

/// A number of derivations. It is `Big` only if it does not fit a word, so the derived order holds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Count {
    Small(u64),
    Big(Box<BigUint>),
}

impl Count {
    pub(super) const ZERO: Count = Count::Small(0);

    /// The product of `factors`, none of which is zero.
    #[inline]
    pub(super) fn product<'a>(factors: impl Iterator<Item = &'a Count>) -> Count {
        factors.fold(Count::Small(1), |product, factor| match (&product, factor) {
            (Count::Small(a), Count::Small(b)) if !a.overflowing_mul(*b).1 => Count::Small(a * b),
            _ => Count::Big(Box::new(product.to_big() * factor.to_big())),
        })
    }

    #[inline]
    pub(super) fn add(&mut self, other: &Count) {
        match (&mut *self, other) {
            (Count::Small(a), Count::Small(b)) if !a.overflowing_add(*b).1 => *a += b,
            _ => *self = Count::Big(Box::new(self.to_big() + other.to_big())),
        }
    }

    pub(super) fn to_big(&self) -> BigUint {
        match self {
            Count::Small(small) => BigUint::from(*small),
            Count::Big(big) => BigUint::clone(big),
        }
    }
}

impl From<BigUint> for Count {
    fn from(number: BigUint) -> Count {
        u64::try_from(&number).map_or_else(|_| Count::Big(Box::new(number)), Count::Small)
    }
}
