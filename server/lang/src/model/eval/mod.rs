//! Exact evaluation, as SMT-LIB defines it.
//!
//! `None` stands for a value that only a solver can give: a division by zero, a selector on the
//! wrong constructor, a quantifier, an unknown function, or a result too large to compute. Only a
//! [`Program`] can match regular expressions.

mod arithmetic;
mod bitvec;
mod program;
mod regex;
mod strings;
mod words;

use std::borrow::Borrow;
use std::sync::Arc;

pub use program::Program;

use super::{ArrayValue, DataValue, Op, Sort, Value};

/// Applies `op` to well-sorted values. `sort` is the sort of the result.
pub fn apply<V: Borrow<Value>>(op: Op, arguments: &[V], sort: &Sort) -> Option<Value> {
    let argument = |index: usize| arguments.get(index).map(Borrow::borrow);
    let truths = || arguments.iter().map(|value| value.borrow() == &Value::Bool(true));
    Some(match op {
        Op::Not => (!argument(0)?.as_bool()?).into(),
        Op::And => truths().all(|truth| truth).into(),
        Op::Or => truths().any(|truth| truth).into(),
        Op::Xor => truths().fold(false, |a, b| a ^ b).into(),
        Op::Implies => truths().rev().reduce(|then, premise| !premise || then)?.into(),
        Op::Eq => chain(arguments, equal)?,
        Op::Distinct => {
            for (position, a) in arguments.iter().enumerate() {
                for b in &arguments[..position] {
                    if equal(a.borrow(), b.borrow())? {
                        return Some(false.into());
                    }
                }
            }
            true.into()
        }
        Op::Ite => argument(if argument(0)?.as_bool()? { 1 } else { 2 })?.clone(),
        Op::ConstArray => ArrayValue::constant(sort.clone(), argument(0)?.clone()).into(),
        Op::Construct(constructor) => {
            let fields = arguments.iter().map(|value| value.borrow().clone()).collect();
            Value::Data(Arc::new(DataValue { sort: sort.clone(), constructor, fields }))
        }
        _ => match (op, argument(0)?) {
            (Op::Select | Op::Store, _) if !argument(1)?.is_canonical() => return None,
            (Op::Select, Value::Array(array)) => array.get(argument(1)?).clone(),
            (Op::Store, Value::Array(array)) => {
                let mut array = ArrayValue::clone(array);
                array.set(argument(1)?.clone(), argument(2)?.clone());
                array.into()
            }
            (Op::Test(constructor), Value::Data(data)) => (data.constructor == constructor).into(),
            (Op::Field(constructor, field), Value::Data(data)) => {
                data.fields.get(field as usize).filter(|_| data.constructor == constructor)?.clone()
            }
            (Op::StrFromCode | Op::StrFromInt, _) | (_, Value::String(_)) => {
                strings::apply(op, arguments)?
            }
            (Op::IntToBv(_), _) | (_, Value::BitVec(_)) => bitvec::apply(op, arguments)?,
            _ => arithmetic::apply(op, arguments)?,
        },
    })
}

/// Like [`apply`], for `count` arguments of which some may be undefined. A connective or `ite`
/// still has a value when its defined arguments decide it.
pub fn apply_partial<'a>(
    op: Op,
    count: usize,
    argument: impl Fn(usize) -> Option<&'a Value>,
    sort: &Sort,
) -> Option<Value> {
    let truth = |index| argument(index).and_then(Value::as_bool);
    let any = |wanted: &dyn Fn(usize) -> bool| {
        let mut found = Some(false);
        for index in 0..count {
            match truth(index) {
                Some(value) if value == wanted(index) => return Some(true),
                Some(_) => {}
                None => found = None,
            }
        }
        found
    };
    match (op, count) {
        (Op::And, _) => any(&|_| false).map(|found| (!found).into()),
        (Op::Or, _) => any(&|_| true).map(Value::Bool),
        (Op::Implies, _) => any(&|index| index + 1 == count).map(Value::Bool),
        (Op::Ite, _) => argument(if truth(0)? { 1 } else { 2 }).cloned(),
        (_, 1) => apply(op, &[argument(0)?], sort),
        (_, 2) => apply(op, &[argument(0)?, argument(1)?], sort),
        _ => apply(op, &(0..count).map(argument).collect::<Option<Vec<_>>>()?, sort),
    }
}

fn equal(a: &Value, b: &Value) -> Option<bool> {
    (a == b || (a.is_canonical() && b.is_canonical())).then(|| a == b)
}

/// Whether `related` holds between each argument and the next.
fn chain<V: Borrow<Value>>(
    arguments: &[V],
    related: impl Fn(&Value, &Value) -> Option<bool>,
) -> Option<Value> {
    for pair in arguments.windows(2) {
        if !related(pair[0].borrow(), pair[1].borrow())? {
            return Some(false.into());
        }
    }
    Some(true.into())
}
