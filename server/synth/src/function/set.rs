//! Sets of points, packed like the truth values of a column.

/// Point `i` is bit `i % 64` of word `i / 64`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Set(pub(super) Vec<u64>);

impl Set {
    /// Those of `count` points for which `holds` does.
    pub(super) fn of(count: usize, mut holds: impl FnMut(usize) -> bool) -> Set {
        let mut words = vec![0; count.div_ceil(64)];
        for point in 0..count {
            words[point / 64] |= u64::from(holds(point)) << (point % 64);
        }
        Set(words)
    }

    pub(super) fn contains(&self, point: usize) -> bool {
        self.0[point / 64] >> (point % 64) & 1 == 1
    }

    pub(super) fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// How many of its points `other` has too.
    #[inline]
    pub(super) fn shared(&self, other: &[u64]) -> u32 {
        self.0.iter().zip(other).map(|(a, b)| (a & b).count_ones()).sum()
    }

    #[inline]
    pub(super) fn is_within(&self, other: &[u64]) -> bool {
        self.0.iter().zip(other).all(|(a, b)| a & !b == 0)
    }

    /// Its points that are in `other` if `inside`, or else those that are not.
    pub(super) fn part(&self, other: &[u64], inside: bool) -> Set {
        Set(self.0.iter().zip(other).map(|(a, &b)| a & if inside { b } else { !b }).collect())
    }
}
