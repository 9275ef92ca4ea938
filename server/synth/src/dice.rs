//! Seeded random values, mostly small and now and then near the problem's own literals.

use num_bigint::BigInt;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use sygus_lang::{ArrayValue, BitVec, Int, Sort, Value};

pub(crate) struct Dice {
    pub(crate) rng: SmallRng,
    /// The usual bound on the magnitude of a number.
    pub(crate) scale: i64,
    literals: Vec<Value>,
}

impl Dice {
    pub(crate) fn new(seed: u64, literals: Vec<Value>) -> Dice {
        Dice { rng: SmallRng::seed_from_u64(seed), scale: 8, literals }
    }

    /// A natural number, often 0 or 1 so that boundaries are met.
    pub(crate) fn magnitude(&mut self) -> i64 {
        let bound = if self.rng.random_ratio(1, 4) { 1 } else { self.scale };
        self.rng.random_range(0..=bound)
    }

    /// `None` for sorts whose values only a solver can make up.
    pub(crate) fn value(&mut self, sort: &Sort) -> Option<Value> {
        if self.rng.random_ratio(1, 8)
            && let Some(literal) = self.literals.choose(&mut self.rng)
            && literal.sort() == *sort
        {
            let nudge = Int::from(self.rng.random_range(-1..=1));
            return Some(literal.as_int().map_or_else(|| literal.clone(), |n| (n + &nudge).into()));
        }
        Some(match sort {
            Sort::Bool => self.rng.random::<bool>().into(),
            Sort::Int => Value::int(self.integer()),
            Sort::Real => {
                Value::real((BigInt::from(self.integer()), self.rng.random_range(1..=2).into()))
            }
            Sort::BitVec(width) => {
                let bits = if self.rng.random() { self.integer() } else { self.rng.random() };
                BitVec::from_signed(*width, &bits.into()).into()
            }
            Sort::Array(parts) => {
                let mut array = ArrayValue::constant(sort.clone(), self.value(&parts.1)?);
                for _ in 0..self.scale.min(12) {
                    array.set(self.value(&parts.0)?, self.value(&parts.1)?);
                }
                array.into()
            }
            _ => Value::zero(sort)?,
        })
    }

    fn integer(&mut self) -> i64 {
        if self.rng.random_ratio(1, 3) { -self.magnitude() } else { self.magnitude() }
    }
}
