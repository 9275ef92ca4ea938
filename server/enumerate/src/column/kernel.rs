//! Which operators have a fast kernel, and the dispatch to it.

use sygus_lang::{Op, Sort};

use super::booleans::{connect, select};
use super::layout::irregularity;
use super::vectors;
use super::words::{arithmetic, compare};

/// An operator at the sorts and the arity for which it has code of its own.
#[derive(Clone, Copy, Debug)]
pub(super) enum Kernel {
    Not,
    And,
    Or,
    Xor,
    Iff,
    Implies,
    IteBits,
    IteWords,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Neg,
    Abs,
    Eq,
    Distinct,
    Le,
    Lt,
    Ge,
    Gt,
    /// Any operator on one or two bit-vectors of this width.
    Vector(Op, u32),
}

impl Kernel {
    /// The kernel for `op` on `arity` operands, the last of which has sort `last`.
    pub(super) fn choose(op: Op, arity: usize, last: &Sort) -> Option<Kernel> {
        Some(match (last, arity, op) {
            (Sort::Bool, 1, Op::Not) => Kernel::Not,
            (Sort::Bool, 2, Op::And) => Kernel::And,
            (Sort::Bool, 2, Op::Or) => Kernel::Or,
            (Sort::Bool, 2, Op::Xor | Op::Distinct) => Kernel::Xor,
            (Sort::Bool, 2, Op::Eq) => Kernel::Iff,
            (Sort::Bool, 2, Op::Implies) => Kernel::Implies,
            (Sort::Bool, 3, Op::Ite) => Kernel::IteBits,
            (_, 3, Op::Ite) => Kernel::IteWords,
            (Sort::Int, 1, Op::Neg) => Kernel::Neg,
            (Sort::Int, 1, Op::Abs) => Kernel::Abs,
            (Sort::Int, 2, Op::Add) => Kernel::Add,
            (Sort::Int, 2, Op::Sub) => Kernel::Sub,
            (Sort::Int, 2, Op::Mul) => Kernel::Mul,
            (Sort::Int, 2, Op::Div) => Kernel::Div,
            (Sort::Int, 2, Op::Mod) => Kernel::Mod,
            (Sort::Int, 2, Op::Eq) => Kernel::Eq,
            (Sort::Int, 2, Op::Distinct) => Kernel::Distinct,
            (Sort::Int, 2, Op::Le) => Kernel::Le,
            (Sort::Int, 2, Op::Lt) => Kernel::Lt,
            (Sort::Int, 2, Op::Ge) => Kernel::Ge,
            (Sort::Int, 2, Op::Gt) => Kernel::Gt,
            (
                &Sort::BitVec(width @ 1..=64),
                1,
                Op::BvNot | Op::BvNeg | Op::BvRedOr | Op::BvRedAnd | Op::Extract(..),
            )
            | (&Sort::BitVec(width @ 1..=64), 2, _) => Kernel::Vector(op, width),
            _ => return None,
        })
    }

    /// Fills `out`, or returns false if it cannot. `exact` gives the lane word of the result on one example, slowly.
    #[inline(always)]
    pub(super) fn run<'a>(
        self,
        arity: usize,
        operand: impl Fn(usize) -> &'a [u64],
        out: &mut [u64],
        exact: impl FnMut(usize) -> u64,
    ) -> bool {
        let x = operand(0);
        let xy = || [x, operand(1)];
        match self {
            Kernel::Not => connect([x], out, |[a]| a.not()),
            Kernel::And => connect(xy(), out, |[a, b]| a.and(b)),
            Kernel::Or => connect(xy(), out, |[a, b]| a.or(b)),
            Kernel::Xor => connect(xy(), out, |[a, b]| a.xor(b)),
            Kernel::Iff => connect(xy(), out, |[a, b]| a.xor(b).not()),
            Kernel::Implies => connect(xy(), out, |[a, b]| a.not().or(b)),
            Kernel::IteBits => connect([x, operand(1), operand(2)], out, |[c, a, b]| c.ite(a, b)),
            Kernel::IteWords => select(x, operand(1), operand(2), out),
            Kernel::Add => {
                arithmetic(xy(), out, irregularity, false, |a, b| Some(a.wrapping_add(b)), exact)
            }
            Kernel::Sub => {
                arithmetic(xy(), out, irregularity, false, |a, b| Some(a.wrapping_sub(b)), exact)
            }
            Kernel::Mul => arithmetic(xy(), out, irregularity, false, i64::checked_mul, exact),
            Kernel::Div => {
                arithmetic(xy(), out, irregularity, true, i64::checked_div_euclid, exact)
            }
            Kernel::Mod => {
                arithmetic(xy(), out, irregularity, true, i64::checked_rem_euclid, exact)
            }
            Kernel::Neg => {
                arithmetic([x, x], out, irregularity, false, |a, _| Some(a.wrapping_neg()), exact)
            }
            Kernel::Abs => {
                arithmetic([x, x], out, irregularity, false, |a, _| Some(a.wrapping_abs()), exact)
            }
            Kernel::Eq => compare(xy(), out, irregularity, |a, b| a == b, exact),
            Kernel::Distinct => compare(xy(), out, irregularity, |a, b| a != b, exact),
            Kernel::Le => compare(xy(), out, irregularity, |a, b| a <= b, exact),
            Kernel::Lt => compare(xy(), out, irregularity, |a, b| a < b, exact),
            Kernel::Ge => compare(xy(), out, irregularity, |a, b| a >= b, exact),
            Kernel::Gt => compare(xy(), out, irregularity, |a, b| a > b, exact),
            Kernel::Vector(op, width) => {
                return vectors::run(op, width, [x, operand(arity - 1)], out, exact);
            }
        }
        true
    }
}
