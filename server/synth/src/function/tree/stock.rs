//! Enumerated bit-vector terms on some lanes, looked up by the bits that are wanted of them.

use rustc_hash::FxHashMap;
use sygus_enumerate::{Enumerator, TermId};

use super::inverse::Pattern;

/// Terms are numbered from the smallest up.
pub(super) struct Stock {
    pub(super) ids: Vec<TermId>,
    pub(super) sizes: Vec<u32>,
    /// `lanes` words for each term.
    values: Vec<u64>,
    lanes: usize,
    /// By the bits that they read in each lane.
    indexes: FxHashMap<Vec<u64>, Index>,
}

/// The smallest of the first `terms` terms for each hash of some of their bits.
#[derive(Default)]
pub(super) struct Index {
    terms: usize,
    by_hash: FxHashMap<u64, u32>,
}

impl Index {
    #[inline]
    pub(super) fn find(&self, bits: impl Iterator<Item = u64>) -> Option<usize> {
        self.by_hash.get(&hash(bits)).map(|&term| term as usize)
    }
}

impl Stock {
    /// The first `most` terms of the start symbol.
    pub(super) fn new(enumerator: &Enumerator, lanes: &[usize], most: usize) -> Stock {
        let (mut ids, mut sizes, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for kept in enumerator.kept(enumerator.ladder().start()).take(most) {
            ids.push(kept.id);
            sizes.push(kept.size.0);
            values.extend(lanes.iter().map(|&lane| kept.values.words()[lane]));
        }
        Stock { ids, sizes, values, lanes: lanes.len(), indexes: FxHashMap::default() }
    }

    /// How many terms have at most `size` nodes.
    pub(super) fn up_to(&self, size: u32) -> usize {
        self.sizes.partition_point(|&own| own <= size)
    }

    #[inline]
    pub(super) fn values(&self, term: usize) -> &[u64] {
        &self.values[term * self.lanes..][..self.lanes]
    }

    /// Those of the first `terms` terms that match `goal`.
    pub(super) fn matching(&self, goal: &[Pattern], terms: usize) -> impl Iterator<Item = usize> {
        // The lane with the most known bits turns nearly every term away.
        let lane = (0..goal.len()).max_by_key(|&lane| goal[lane].care.count_ones()).unwrap_or(0);
        let (first, mut next) = (goal[lane], 0);
        std::iter::from_fn(move || {
            while next < terms {
                let term = next;
                next += 1;
                if first.matches(self.values[term * self.lanes + lane])
                    && matches(goal, self.values(term))
                {
                    return Some(term);
                }
            }
            None
        })
    }

    /// Makes [`Stock::index`] hold at least the first `terms` terms.
    pub(super) fn prepare(&mut self, cares: &[u64], terms: usize) {
        let index = self.indexes.entry(cares.to_vec()).or_default();
        index.by_hash.reserve(terms.saturating_sub(index.terms));
        for term in index.terms..terms {
            let values = &self.values[term * self.lanes..][..self.lanes];
            let bits = values.iter().zip(cares).map(|(value, care)| value & care);
            index.by_hash.entry(hash(bits)).or_insert(term as u32);
        }
        index.terms = index.terms.max(terms);
    }

    pub(super) fn index(&self, cares: &[u64]) -> Option<&Index> {
        self.indexes.get(cares)
    }
}

#[inline]
pub(super) fn matches(goal: &[Pattern], values: &[u64]) -> bool {
    goal.iter().zip(values).all(|(pattern, &value)| pattern.matches(value))
}

#[inline]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}
