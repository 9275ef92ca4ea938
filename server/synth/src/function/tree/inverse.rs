//! The grammar's bit-vector operators, run backwards: from the bits wanted of a result and the
//! value of one operand to the bits wanted of the other.

use sygus_enumerate::{Ladder, Production, ProductionId};
use sygus_lang::{Op, Sort, Term};

/// The values whose `care` bits are those of `bits`. The other bits of `bits` are 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pattern {
    pub(super) bits: u64,
    pub(super) care: u64,
}

impl Pattern {
    #[inline]
    pub(super) fn matches(self, word: u64) -> bool {
        word & self.care == self.bits
    }

    /// The unknown bits below the known ones, from which a carry may come.
    pub(super) fn slack(self) -> u64 {
        if self.care == 0 { 0 } else { !self.care & (self.care - 1) }
    }

    /// Whether the known bits are all next to each other.
    pub(super) fn is_contiguous(self) -> bool {
        let filled = self.care | self.slack();
        filled & filled.wrapping_add(1) == 0
    }
}

/// A rule of the start symbol, with one of its arguments taken as the unknown.
pub(super) struct Inverse {
    pub(super) production: ProductionId,
    pub(super) weight: u32,
    pub(super) op: Op,
    /// The position of the unknown among the rule's arguments.
    pub(super) unknown: usize,
    /// The operand that is not the unknown, unless it is the rule's other argument.
    pub(super) fixed: Option<u64>,
    /// Whether the unknown is the operator's second operand.
    is_second: bool,
    width: u32,
}

pub(super) type Inverses = Vec<Inverse>;

impl Inverse {
    pub(super) fn all(ladder: &Ladder) -> Inverses {
        let &Sort::BitVec(width @ 1..=64) = ladder.sort(ladder.start()) else { return Vec::new() };
        let own = ladder.productions().filter(|(_, rule)| {
            rule.nonterminal == ladder.start()
                && rule.arguments.iter().all(|&argument| argument == ladder.start().into())
        });
        let sides =
            own.flat_map(|(id, rule)| [false, true].map(|side| Inverse::of(id, rule, side, width)));
        sides.flatten().collect()
    }

    fn of(id: ProductionId, rule: &Production, is_second: bool, width: u32) -> Option<Inverse> {
        use Op::*;
        let meaning = rule.template.inline();
        let (op, operands) = meaning.as_app()?;
        let unknown = operands.get(usize::from(is_second))?.as_hole()?;
        let constant = |term: &Term| term.evaluate(&[], &[])?.as_bitvec()?.to_u64();
        let fixed = match (op, operands, rule.arguments.len()) {
            (BvNot | BvNeg, [_], 1) => Some(0),
            (BvShl | BvLshr, ..) if is_second => return None,
            (BvAnd | BvOr | BvXor | BvAdd | BvSub | BvShl | BvLshr, [a, b], arity) => {
                let other = if is_second { a } else { b };
                match arity {
                    1 => Some(constant(other)?),
                    2 if other.as_hole()? != unknown && !(is_second && op.is_commutative()) => None,
                    _ => return None,
                }
            }
            _ => return None,
        };
        Some(Inverse {
            production: id,
            weight: rule.weight.0,
            op,
            unknown,
            fixed,
            is_second,
            width,
        })
    }

    pub(super) fn ones(&self) -> u64 {
        u64::MAX >> (64 - self.width)
    }

    pub(super) fn carries(&self) -> bool {
        matches!(self.op, Op::BvAdd | Op::BvSub | Op::BvNeg)
    }

    pub(super) fn forwards(&self, unknown: u64, known: u64) -> u64 {
        let result = match self.op {
            Op::BvNot => !unknown,
            Op::BvNeg => unknown.wrapping_neg(),
            Op::BvAnd => unknown & known,
            Op::BvOr => unknown | known,
            Op::BvXor => unknown ^ known,
            Op::BvAdd => unknown.wrapping_add(known),
            Op::BvSub if self.is_second => known.wrapping_sub(unknown),
            Op::BvSub => unknown.wrapping_sub(known),
            _ if known >= u64::from(self.width) => 0,
            Op::BvShl => unknown << known,
            _ => unknown >> known,
        };
        result & self.ones()
    }

    /// What the unknown must be for the result to be `wanted`. It ignores carries from unknown
    /// bits, so whatever is built on it is checked [`forwards`](Self::forwards).
    #[inline]
    pub(super) fn backwards(&self, wanted: Pattern, known: u64) -> Option<Pattern> {
        let Pattern { bits, care } = wanted;
        let (bits, care) = match self.op {
            Op::BvNot => (!bits, care),
            Op::BvNeg => (bits.wrapping_neg(), care),
            Op::BvXor => (bits ^ known, care),
            Op::BvAdd => (bits.wrapping_sub(known), care),
            Op::BvSub if self.is_second => (known.wrapping_sub(bits), care),
            Op::BvSub => (bits.wrapping_add(known), care),
            Op::BvAnd if bits & !known == 0 => (bits, care & known),
            Op::BvOr if known & care & !bits == 0 => (bits, care & !known),
            Op::BvAnd | Op::BvOr => return None,
            _ if self.forwards(self.ones(), known) & bits != bits => return None,
            _ if known >= u64::from(self.width) => (0, 0),
            Op::BvShl => (bits >> known, care >> known),
            _ => (bits << known, care << known & self.ones()),
        };
        Some(Pattern { bits: bits & care, care })
    }
}
