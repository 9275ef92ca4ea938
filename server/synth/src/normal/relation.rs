//! How two values may be ordered, and the operators that say so.

use std::cmp::Ordering;

use sygus_lang::Op;

/// Operators on one order: less, at most, greater, at least.
const ORDERS: [[Op; 4]; 3] = [
    [Op::Lt, Op::Le, Op::Gt, Op::Ge],
    [Op::BvUlt, Op::BvUle, Op::BvUgt, Op::BvUge],
    [Op::BvSlt, Op::BvSle, Op::BvSgt, Op::BvSge],
];

/// The operator that holds of two arguments just if `op` does not.
pub(crate) fn opposite(op: Op) -> Option<Op> {
    match op {
        Op::Eq => Some(Op::Distinct),
        Op::Distinct => Some(Op::Eq),
        _ => counterpart(op, [3, 2, 1, 0]),
    }
}

/// The operator that says what `op` does, with its two arguments swapped.
pub(crate) fn mirrored(op: Op) -> Option<Op> {
    counterpart(op, [2, 3, 0, 1]).or(op.is_commutative().then_some(op))
}

fn counterpart(op: Op, positions: [usize; 4]) -> Option<Op> {
    ORDERS.iter().find_map(|order| Some(order[positions[order.iter().position(|o| *o == op)?]]))
}

/// Whether the comparison `op` holds of numbers that are ordered like this.
pub(super) fn holds(op: Op, ordering: Ordering) -> bool {
    match op {
        Op::Lt => ordering.is_lt(),
        Op::Le => ordering.is_le(),
        Op::Gt => ordering.is_gt(),
        Op::Ge => ordering.is_ge(),
        Op::Eq => ordering.is_eq(),
        _ => ordering.is_ne(),
    }
}
