//! The theory of fixed-size bit-vectors. Division by zero is defined here.

use std::borrow::Borrow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use crate::model::{BitVec, Int, Op, Value};

pub(super) fn apply<V: Borrow<Value>>(op: Op, arguments: &[V]) -> Option<Value> {
    let (first, rest) = arguments.split_first()?;
    if let Op::IntToBv(width) = op {
        return Some(BitVec::from_signed(width, &first.borrow().as_int()?.to_big()).into());
    }
    let a = first.borrow().as_bitvec()?;
    let second = || rest.first()?.borrow().as_bitvec();
    Some(match op {
        Op::BvUlt => (a < second()?).into(),
        Op::BvUle => (a <= second()?).into(),
        Op::BvUgt => (a > second()?).into(),
        Op::BvUge => (a >= second()?).into(),
        Op::BvSlt => (a.signed() < second()?.signed()).into(),
        Op::BvSle => (a.signed() <= second()?.signed()).into(),
        Op::BvSgt => (a.signed() > second()?.signed()).into(),
        Op::BvSge => (a.signed() >= second()?.signed()).into(),
        Op::BvToNat => Int::from(BigInt::from(a.unsigned().clone())).into(),
        _ if rest.is_empty() => unary(op, a)?.into(),
        _ => {
            rest.iter().try_fold(a.clone(), |a, b| binary(op, &a, b.borrow().as_bitvec()?))?.into()
        }
    })
}

fn unary(op: Op, a: &BitVec) -> Option<BitVec> {
    let (width, bits) = (a.width(), a.unsigned());
    let rotate_left = |by: u32| BitVec::new(width, (bits << by) | (bits >> (width - by)));
    Some(match op {
        Op::BvNot => BitVec::new(width, BitVec::ones(width).unsigned() ^ bits),
        Op::BvNeg => BitVec::from_signed(width, &-a.signed()),
        Op::BvRedOr => BitVec::new(1, !bits.is_zero()),
        Op::BvRedAnd => BitVec::new(1, *a == BitVec::ones(width)),
        Op::Extract(high, low) => BitVec::new(high - low + 1, bits >> low),
        Op::ZeroExtend(extra) => BitVec::new(width + extra, bits.clone()),
        Op::SignExtend(extra) => BitVec::from_signed(width + extra, &a.signed()),
        Op::Repeat(times) => {
            let repeated = (0..times).fold(BigUint::zero(), |sum, _| (sum << width) | bits);
            BitVec::new(width * times, repeated)
        }
        Op::RotateLeft(by) => rotate_left(by % width),
        Op::RotateRight(by) => rotate_left(width - by % width),
        Op::BvAnd | Op::BvOr | Op::BvXor | Op::BvAdd | Op::BvMul | Op::Concat => a.clone(),
        _ => return None,
    })
}

fn binary(op: Op, a: &BitVec, b: &BitVec) -> Option<BitVec> {
    let (width, x, y) = (a.width(), a.unsigned(), b.unsigned());
    let unsigned = |bits: BigUint| BitVec::new(width, bits);
    let signed = |value: BigInt| BitVec::from_signed(width, &value);
    let shift = || u32::try_from(y).map_or(width, |shift| shift.min(width));
    Some(match op {
        Op::Concat => BitVec::new(width + b.width(), (x << b.width()) | y),
        Op::BvAnd => unsigned(x & y),
        Op::BvOr => unsigned(x | y),
        Op::BvXor => unsigned(x ^ y),
        Op::BvNand => unary(Op::BvNot, &unsigned(x & y))?,
        Op::BvNor => unary(Op::BvNot, &unsigned(x | y))?,
        Op::BvXnor => unary(Op::BvNot, &unsigned(x ^ y))?,
        Op::BvComp => BitVec::new(1, x == y),
        Op::BvAdd => unsigned(x + y),
        Op::BvSub => signed(a.signed() - b.signed()),
        Op::BvMul => unsigned(x * y),
        Op::BvSdiv if y.is_zero() && a.is_negative() => BitVec::new(width, 1u32),
        Op::BvUdiv | Op::BvSdiv if y.is_zero() => BitVec::ones(width),
        Op::BvUrem | Op::BvSrem | Op::BvSmod if y.is_zero() => a.clone(),
        Op::BvUdiv => unsigned(x / y),
        Op::BvUrem => unsigned(x % y),
        Op::BvSdiv => signed(a.signed() / b.signed()),
        Op::BvSrem => signed(a.signed() % b.signed()),
        Op::BvSmod => signed(a.signed().mod_floor(&b.signed())),
        Op::BvShl => unsigned(x << shift()),
        Op::BvLshr => unsigned(x >> shift()),
        Op::BvAshr => signed(a.signed() >> shift()),
        _ => return None,
    })
}
