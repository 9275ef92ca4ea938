//! The loops behind arithmetic and comparisons, on integers and on bit-vectors.
//!
//! Each kernel makes one pass without branches, as if every defined word stood for itself, and notes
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
        let result = operation(a as i64, b as i64).unwrap_or(i64::MAX) as u64;
        let is_undefined = (a == UNDEFINED) | (b == UNDEFINED) | (divides & (b == 0));
        let defined = u64::from(is_undefined).wrapping_sub(1);
        *out = result & defined | UNDEFINED & !defined;
        irregular |= (irregularity(a) | irregularity(b) | irregularity(result)) & defined;
    }
    if is_regular(irregular) {
        return;
    }
    for (lane, (out, (&a, &b))) in out.iter_mut().zip(a.iter().zip(b)).enumerate() {
        let is_undefined = a == UNDEFINED || b == UNDEFINED || (divides && b == 0);
        if !is_undefined && !is_regular(irregularity(a) | irregularity(b) | irregularity(*out)) {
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
        let (mut bits, mut known) = (0, 0);
        for (bit, (&a, &b)) in (0u64..).zip(a.iter().zip(b)) {
            let is_defined = u64::from((a != UNDEFINED) & (b != UNDEFINED));
            bits |= u64::from(holds(a as i64, b as i64)) << bit;
            known |= is_defined << bit;
            irregular |= (irregularity(a) | irregularity(b)) & is_defined.wrapping_neg();
        }
        (*truths, *defined) = (bits & known, known);
    }
    if is_regular(irregular) {
        return;
    }
    for (lane, (&a, &b)) in a.iter().zip(b).enumerate() {
        if a != UNDEFINED && b != UNDEFINED && !is_regular(irregularity(a) | irregularity(b)) {
            Layout::Bits.set(out, lane, exact(lane));
        }
    }
}
