//! Arguments that are not worth trying when pruning, because the term would be dropped.

use sygus_lang::{BitVec, Op, Value};

use super::Enumerator;
use crate::{Cell, Production, Size};

impl Enumerator {
    /// The term of `locations[position]` with which `operator` only returns its other argument,
    /// such as the 0 of a sum, provided that the other is already a term of the same non-terminal.
    pub(super) fn identity(
        &self,
        operator: &Production,
        locations: &[Cell],
        position: usize,
    ) -> Option<u32> {
        let (&[_, _], true) = (locations, self.options.prune) else { return None };
        let (cell, other) = (locations[position], 1 - position);
        if cell.size != Size::LEAF
            || operator.arguments[other].at(locations[other].size) != operator.nonterminal
        {
            return None;
        }
        let op = operator.operator()?;
        let bank = &self.banks[operator.arguments[position].leaves.index()];
        bank.terms_in(cell).find(|&term| {
            let literal = self.ladder[bank.node(term).0.production].template.as_literal();
            literal.is_some_and(|value| is_identity(op, value, position == 1))
        })
    }
}

fn is_identity(op: Op, value: &Value, is_second: bool) -> bool {
    let word = match value {
        Value::Bool(truth) => Some(i64::from(*truth)),
        Value::Int(number) => number.to_i64(),
        Value::BitVec(bits) => bits.to_u64().map(|bits| bits as i64),
        Value::String(text) => Some(text.len() as i64),
        _ => None,
    };
    match op {
        Op::Add | Op::Or | Op::Xor | Op::BvAdd | Op::BvOr | Op::BvXor | Op::StrConcat => {
            word == Some(0)
        }
        Op::Sub | Op::BvSub | Op::BvShl | Op::BvLshr | Op::BvAshr => is_second && word == Some(0),
        Op::Mul | Op::And | Op::BvMul => word == Some(1),
        Op::Div | Op::BvUdiv => is_second && word == Some(1),
        Op::BvAnd => value.as_bitvec().is_some_and(|bits| *bits == BitVec::ones(bits.width())),
        _ => false,
    }
}
