//! The loops behind arithmetic and comparisons, on integers and on bit-vectors.
//!
//! Each kernel makes one pass without branches, as if every word stood for itself, and notes
//! whether that was so. Only the lanes where it was not are done again, by `exact`.

use super::layout::{Layout, UNDEFINED, halves_mut, is_regular};

/// `operation` gives the result, or `None` if there is none in 64 bits. It may wrap on operands
/// that `irregularity` marks. If `divides`, a zero second operand makes the result undefined.
#[inline(always)]
pub(super) fn arithmetic(
    [a, b]: [&[u64]; 2],
    out: &mut [u64],
    irregularity: impl Fn(u64) -> u64,
    divides: bool,
    operation: impl Fn(i64, i64) -> Option<i64>,
    mut exact: impl FnMut(usize) -> u64,
) {
    let mut irregular = 0;
    for (out, (&a, &b)) in out.iter_mut().zip(a.iter().zip(b)) {
        *out = operation(a as i64, b as i64).unwrap_or(i64::MAX) as u64;
        irregular |= irregularity(a) | irregularity(b) | irregularity(*out);
    }
    if is_regular(irregular) {
        return;
    }
    for (lane, (out, (&a, &b))) in out.iter_mut().zip(a.iter().zip(b)).enumerate() {
        if a == UNDEFINED || b == UNDEFINED || (divides && b == 0) {
            *out = UNDEFINED;
        } else if !is_regular(irregularity(a) | irregularity(b) | irregularity(*out)) {
            *out = exact(lane);
        }
    }
}

/// `holds` may be wrong on operands that `irregularity` marks.
#[inline(always)]
pub(super) fn compare(
    [a, b]: [&[u64]; 2],
    out: &mut [u64],
    irregularity: impl Fn(u64) -> u64,
    holds: impl Fn(i64, i64) -> bool,
    mut exact: impl FnMut(usize) -> u64,
) {
    let mut irregular = 0;
    let (truths, defined) = halves_mut(out);
    for ((truths, defined), (a, b)) in
        truths.iter_mut().zip(defined).zip(a.chunks(64).zip(b.chunks(64)))
    {
        let mut bits = 0;
        for (bit, (&a, &b)) in (0u64..).zip(a.iter().zip(b)) {
            bits |= u64::from(holds(a as i64, b as i64)) << bit;
            irregular |= irregularity(a) | irregularity(b);
        }
        (*truths, *defined) = (bits, u64::MAX >> (64 - a.len()));
    }
    if is_regular(irregular) {
        return;
    }
    for (lane, (&a, &b)) in a.iter().zip(b).enumerate() {
        if a == UNDEFINED || b == UNDEFINED {
            Layout::Bits.set(out, lane, UNDEFINED);
        } else if !is_regular(irregularity(a) | irregularity(b)) {
            Layout::Bits.set(out, lane, exact(lane));
        }
    }
}
