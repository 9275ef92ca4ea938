//! The theories of integers and reals.

use std::borrow::Borrow;

use num_traits::{Signed, Zero};

use super::chain;
use crate::limits::{LARGEST_FRACTION, LARGEST_VALUE};
use crate::model::{Int, Op, Value};

pub(super) fn apply<V: Borrow<Value>>(op: Op, arguments: &[V]) -> Option<Value> {
    let (first, rest) = arguments.split_first()?;
    Some(match (op, first.borrow()) {
        (Op::Le, _) => chain(arguments, |a, b| Some(a <= b))?,
        (Op::Lt, _) => chain(arguments, |a, b| Some(a < b))?,
        (Op::Ge, _) => chain(arguments, |a, b| Some(a >= b))?,
        (Op::Gt, _) => chain(arguments, |a, b| Some(a > b))?,
        (Op::Neg, Value::Int(n)) => (-n).into(),
        (Op::Neg, Value::Real(r)) => Value::real(-&**r),
        (Op::Sub, _) if rest.is_empty() => apply(Op::Neg, arguments)?,
        (Op::Abs, Value::Int(n)) => n.abs().into(),
        (Op::Abs, Value::Real(r)) => Value::real(r.abs()),
        (Op::Divisible(divisor), Value::Int(n)) => {
            n.rem_euclid(&num_bigint::BigInt::from(divisor).into())?.is_zero().into()
        }
        (Op::ToReal, number) => Value::real(number.to_rational()?),
        (Op::ToInt, number) => Int::from(number.to_rational()?.floor().to_integer()).into(),
        (Op::IsInt, number) => number.to_rational()?.is_integer().into(),
        (_, first) => rest.iter().try_fold(first.clone(), |a, b| binary(op, &a, b.borrow()))?,
    })
}

fn binary(op: Op, a: &Value, b: &Value) -> Option<Value> {
    if let (Value::Int(a), Value::Int(b), false) = (a, b, op == Op::RealDiv) {
        return Some(Value::Int(match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul if a.bits() + b.bits() <= LARGEST_VALUE => a * b,
            Op::Div => a.div_euclid(b)?,
            Op::Mod => a.rem_euclid(b)?,
            _ => return None,
        }));
    }
    let (a, b) = (a.to_rational()?, b.to_rational()?);
    let bits = [&a, &b].map(|real| real.numer().bits().max(real.denom().bits()));
    Some(Value::real(match op {
        _ if bits[0] + bits[1] > LARGEST_FRACTION => return None,
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::RealDiv if !b.is_zero() => a / b,
        _ => return None,
    }))
}
