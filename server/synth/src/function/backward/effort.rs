//! How hard one attempt tries.

/// The limits of one attempt.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The terms that HEnum builds for each non-terminal.
    pub(super) terms: u64,
    /// How many of the smallest terms are tried where a try is one look-up.
    pub(super) reach: usize,
    /// How many choices are tried where a try is a search.
    pub(super) width: usize,
    /// How many doubtful steps may lie on one path. A step that plainly makes progress is free.
    pub(super) depth: u32,
    /// The largest answer. It keeps an early attempt from memorising what a later one can explain.
    pub(super) size: u32,
    /// The steps, of some 10 ns, for each choice of [`Splits`].
    pub(super) fuel: u64,
}

/// Where a term may have case splits. The stricter choices are searched first, since they are
/// faster and leave a bound for the others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Splits {
    Nowhere,
    /// A decision tree, with no splits within its conditions and leaves.
    AtRoot,
    Anywhere,
}

const ANY: u32 = 1 << 20;

/// The attempts in order. Each takes several times as long as the one before.
pub(super) const EFFORTS: [Effort; 6] = [
    Effort { terms: 1_500, reach: 48, width: 2, depth: 3, size: 24, fuel: 150_000 },
    Effort { terms: 8_000, reach: 200, width: 3, depth: 4, size: 48, fuel: 1_000_000 },
    Effort { terms: 40_000, reach: 500, width: 4, depth: 5, size: 120, fuel: 6_000_000 },
    Effort { terms: 60_000, reach: 500, width: 4, depth: 6, size: ANY, fuel: 20_000_000 },
    Effort { terms: 300_000, reach: 2_000, width: 6, depth: 8, size: ANY, fuel: 80_000_000 },
    Effort { terms: 1_500_000, reach: 6_000, width: 12, depth: 10, size: ANY, fuel: 300_000_000 },
];
