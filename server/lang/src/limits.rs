//! How large a text and its meaning may be. `docs/limits.md` states these for users.

/// The length of a text.
pub const MOST_BYTES: usize = 64 << 20;
/// The deepest nesting of lists.
pub(crate) const MOST_LEVELS: usize = 10_000;
/// The length of a numeral or a decimal. Reading one takes quadratic time.
pub(crate) const MOST_DIGITS: usize = 200_000;
/// The terms that putting definitions in place of their calls may build, beyond one for each byte.
pub(crate) const MOST_EXPANDED: u64 = 2_000_000;
/// The bits of a product of integers, and the characters of a joined string, that are computed.
pub(crate) const LARGEST_VALUE: u64 = 1 << 20;
/// The same for a real's numerator and denominator, since reducing them takes quadratic time.
pub(crate) const LARGEST_FRACTION: u64 = 1 << 16;
