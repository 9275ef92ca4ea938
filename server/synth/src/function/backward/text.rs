//! Searching and comparing strings of code points.

/// A set of characters that is exact for ASCII, and takes others for their lowest seven bits.
pub(super) struct Alphabet(u128);

impl Alphabet {
    pub(super) fn of<'a>(codes: impl Iterator<Item = &'a u32>) -> Alphabet {
        Alphabet(codes.fold(0, |bits, code| bits | 1 << (code % 128)))
    }

    pub(super) fn may_have(&self, code: u32) -> bool {
        self.0 >> (code % 128) & 1 == 1
    }
}

/// The length of the longest common prefix.
pub(super) fn common_prefix(a: &[u32], b: &[u32]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// Every place where `part` starts in `whole`, in rising order.
pub(super) fn places(whole: &[u32], part: &[u32]) -> impl DoubleEndedIterator<Item = usize> {
    let starts = 0..(whole.len() + 1).saturating_sub(part.len());
    starts.filter(move |&at| {
        part.is_empty() || whole[at] == part[0] && common_prefix(&whole[at..], part) == part.len()
    })
}

pub(super) fn contains(whole: &[u32], part: &[u32]) -> bool {
    places(whole, part).next().is_some()
}

/// `str.replace`.
pub(super) fn replaced(whole: &[u32], old: &[u32], new: &[u32]) -> Vec<u32> {
    match places(whole, old).next() {
        Some(at) => [&whole[..at], new, &whole[at + old.len()..]].concat(),
        None => whole.to_vec(),
    }
}

/// `str.replace_all`.
pub(super) fn all_replaced(mut rest: &[u32], old: &[u32], new: &[u32]) -> Vec<u32> {
    let mut result = Vec::new();
    while let Some(at) = places(rest, old).next().filter(|_| !old.is_empty()) {
        result.extend(rest[..at].iter().chain(new));
        rest = &rest[at + old.len()..];
    }
    result.extend(rest);
    result
}

/// Both strings without their common prefix and suffix.
pub(super) fn differing<'a>(a: &'a [u32], b: &'a [u32]) -> (&'a [u32], &'a [u32]) {
    let start = common_prefix(a, b);
    let (a, b) = (&a[start..], &b[start..]);
    let end = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    (&a[..a.len() - end], &b[..b.len() - end])
}

/// The fewest insertions and deletions that turn one string into the other. A substitution counts
/// as both, so that putting in the right character beats just taking out the wrong one.
pub(super) fn distance(a: &[u32], b: &[u32]) -> usize {
    let mut shared = vec![0; b.len()];
    for x in a {
        let (mut diagonal, mut left) = (0, 0);
        for (y, cell) in b.iter().zip(&mut shared) {
            left = if x == y { diagonal + 1 } else { left.max(*cell) };
            diagonal = std::mem::replace(cell, left);
        }
    }
    a.len() + b.len() - 2 * shared.last().unwrap_or(&0)
}
