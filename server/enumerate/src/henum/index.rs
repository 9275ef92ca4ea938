//! Finds a bank's terms by the hashes of their columns.
//!
//! Unlike a library's table, this one tells where a hash will be looked for, so that the cache
//! misses of a whole batch overlap.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use super::hardware::{prefer_huge_pages, prefetch};

/// Linear probing, at most half full. Slots lie in about the order of their hashes, so growing
/// reads and writes in sequence.
#[derive(Default)]
pub(super) struct Index {
    slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    term: u32,
}

const VACANT: Slot = Slot { hash: 0, term: u32::MAX };

impl Index {
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    pub(super) fn prefetch(&self, hash: u32) {
        prefetch(&self.slots[self.home(hash)]);
    }

    /// A term with this hash that `accepts`, or else the place for a new one.
    #[inline]
    pub(super) fn find(&self, hash: u32, accepts: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mut place = self.home(hash);
        loop {
            let slot = self.slots[place];
            if slot.term == VACANT.term {
                return Err(place);
            } else if slot.hash == hash && accepts(slot.term) {
                return Ok(slot.term);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, place: usize, hash: u32, term: u32) {
        self.slots[place] = Slot { hash, term };
    }

    /// The bytes that [`reserve`](Self::reserve) would allocate.
    pub(super) fn growth(&self, terms: usize) -> usize {
        if 2 * terms <= self.slots.len() {
            0
        } else {
            (2 * terms).next_power_of_two() * size_of::<Slot>()
        }
    }

    /// Makes room for `terms` in all.
    pub(super) fn reserve(&mut self, terms: usize) {
        let slots = self.growth(terms) / size_of::<Slot>();
        if slots == 0 {
            return;
        }
        let old = std::mem::replace(&mut self.slots, Vec::with_capacity(slots));
        prefer_huge_pages(&self.slots);
        self.slots.resize(slots, VACANT);
        for Slot { hash, term } in old.into_iter().filter(|slot| slot.term != VACANT.term) {
            if let Err(place) = self.find(hash, |_| false) {
                self.insert(place, hash, term);
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }
}

#[inline]
pub(super) fn hash(column: &[u64]) -> u32 {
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
    ((hash ^ (hash >> 32)).wrapping_mul(KEYS[0]) >> 32) as u32
}
