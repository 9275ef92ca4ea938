//! Bit-vectors of up to 64 bits, each in one word whose spare bits are 0.

use sygus_lang::Op;

use super::layout::reservation;
use super::words::{arithmetic, compare};

/// Fills `out` with `op` of operands of `width` bits, or returns false if it has no code for `op`.
/// A unary operator is given its operand twice.
#[inline(always)]
pub(super) fn run(
    op: Op,
    width: u32,
    operands: [&[u64]; 2],
    out: &mut [u64],
    exact: impl FnMut(usize) -> u64,
) -> bool {
    let (spare, ones) = (64 - width, u64::MAX >> (64 - width));
    let signed = move |a: u64| (a << spare) as i64 >> spare;
    let width = u64::from(width);
    // Macros, so that each operator is compiled into a loop of its own.
    macro_rules! map {
        ($f:expr) => {{
            let f = |a, b| Some((unsigned($f, a, b) & ones) as i64);
            arithmetic(operands, out, reservation, false, f, exact)
        }};
    }
    macro_rules! test {
        ($f:expr) => {
            compare(operands, out, reservation, |a, b| unsigned($f, a, b), exact)
        };
    }
    match op {
        Op::BvNot => map!(|a, _| !a),
        Op::BvNeg => map!(|a, _| a.wrapping_neg()),
        Op::BvAnd => map!(|a, b| a & b),
        Op::BvOr => map!(|a, b| a | b),
        Op::BvXor => map!(|a, b| a ^ b),
        Op::BvNand => map!(|a, b| !(a & b)),
        Op::BvNor => map!(|a, b| !(a | b)),
        Op::BvXnor => map!(|a, b| !(a ^ b)),
        Op::BvComp => map!(|a, b| u64::from(a == b)),
        Op::BvRedOr => map!(|a, _| u64::from(a != 0)),
        Op::BvRedAnd => map!(|a, _| u64::from(a == ones)),
        Op::BvAdd => map!(u64::wrapping_add),
        Op::BvSub => map!(u64::wrapping_sub),
        Op::BvMul => map!(u64::wrapping_mul),
        Op::BvUdiv => map!(|a, b| a.checked_div(b).unwrap_or(ones)),
        Op::BvUrem => map!(|a, b| a.checked_rem(b).unwrap_or(a)),
        Op::BvSdiv => map!(|a, b| quotient(signed(a), signed(b)) as u64),
        Op::BvSrem => map!(|a, b| remainder(signed(a), signed(b)) as u64),
        Op::BvSmod => map!(|a, b| modulus(signed(a), signed(b)) as u64),
        Op::BvShl => map!(|a, b| if b < width { a << b } else { 0 }),
        Op::BvLshr => map!(|a, b| if b < width { a >> b } else { 0 }),
        Op::BvAshr => map!(|a, b| (signed(a) >> b.min(63)) as u64),
        Op::Extract(high, low) => map!(|a, _| (a << (63 - high)) >> (63 - high + low)),
        Op::Eq => test!(|a, b| a == b),
        Op::Distinct => test!(|a, b| a != b),
        Op::BvUlt => test!(|a, b| a < b),
        Op::BvUle => test!(|a, b| a <= b),
        Op::BvUgt => test!(|a, b| a > b),
        Op::BvUge => test!(|a, b| a >= b),
        Op::BvSlt => test!(|a, b| signed(a) < signed(b)),
        Op::BvSle => test!(|a, b| signed(a) <= signed(b)),
        Op::BvSgt => test!(|a, b| signed(a) > signed(b)),
        Op::BvSge => test!(|a, b| signed(a) >= signed(b)),
        _ => return false,
    }
    true
}

#[inline(always)]
fn unsigned<T>(f: impl Fn(u64, u64) -> T, a: i64, b: i64) -> T {
    f(a as u64, b as u64)
}

fn quotient(a: i64, b: i64) -> i64 {
    match b {
        0 if a < 0 => 1,
        0 => -1,
        _ => a.wrapping_div(b),
    }
}

fn remainder(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { a.wrapping_rem(b) }
}

/// The remainder with the sign of `b`.
fn modulus(a: i64, b: i64) -> i64 {
    let rest = remainder(a, b);
    if rest != 0 && (rest < 0) != (b < 0) { rest.wrapping_add(b) } else { rest }
}
