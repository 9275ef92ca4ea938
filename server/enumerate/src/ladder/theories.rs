//! The default grammars of the theories that the paper leaves out.

use sygus_lang::{Op, Sort};

use super::rank::Rank;
use super::{Draft, NonTerminalId};

/// A parametric datatype can lead to ever new sorts.
const MOST_SORTS: usize = 16;

/// Adds the sorts that lie inside those given, such as the elements of an array.
pub(super) fn add_related_sorts(sorts: &mut Vec<Sort>) {
    let mut next = 0;
    while let Some(sort) = sorts.get(next).filter(|_| sorts.len() < MOST_SORTS) {
        let related = match sort {
            Sort::String => vec![Sort::Int],
            Sort::Array(parts) => vec![parts.0.clone(), parts.1.clone()],
            _ => constructors(sort).concat(),
        };
        for other in related {
            if !sorts.contains(&other) {
                sorts.push(other);
            }
        }
        next += 1;
    }
}

/// The sorts of each constructor's fields.
fn constructors(sort: &Sort) -> Vec<Vec<Sort>> {
    let Some(data) = sort.as_data() else { return Vec::new() };
    let fields = |constructor| {
        let count = data.constructor(constructor).fields.len() as u32;
        (0..count).map(|field| data.field_sort(constructor, field)).collect()
    };
    (0..data.datatype().constructors.len() as u32).map(fields).collect()
}

impl Draft {
    /// Adds the operators on the sort of `terms`. The non-terminal of a sort is its position in
    /// `sorts`. A predicate only takes arrays and datatypes apart, and builds none.
    pub(super) fn add_theory(&mut self, terms: NonTerminalId, sorts: &[Sort]) {
        use Op::*;
        let (own, builds) = (&sorts[terms.index()], sorts[0] != Sort::Bool);
        let (truth, number) = (&Sort::Bool, &Sort::Int);
        let position =
            |sort: &Sort| Some(NonTerminalId(sorts.iter().position(|s| s == sort)? as u32));
        let mut add = |ops: &[Op], from: &[&Sort], to: &Sort| {
            let arguments: Option<Vec<_>> =
                from.iter().map(|s| position(s).map(Into::into)).collect();
            let Some((arguments, to)) = arguments.zip(position(to)) else { return };
            for &op in ops {
                self.add_in(Rank::of(op, from.len()), to, op, arguments.clone());
            }
        };
        match own {
            &Sort::BitVec(width) => {
                add(&[BvUlt, BvUle, BvSlt, BvSle], &[own, own], truth);
                add(&[BvNot, BvNeg], &[own], own);
                add(&[BvAnd, BvOr, BvXor, BvShl, BvLshr, BvAshr], &[own, own], own);
                add(&[BvAdd, BvSub, BvMul, BvUdiv, BvUrem], &[own, own], own);
                add(&[BvToNat], &[own], number);
                add(&[IntToBv(width)], &[number], own);
                for (other, narrow) in sorts.iter().filter_map(|s| Some((s, s.width()?))) {
                    let Some(extra @ 1..) = width.checked_sub(narrow) else { continue };
                    add(&[ZeroExtend(extra), SignExtend(extra)], &[other], own);
                    add(&[Extract(narrow - 1, 0), Extract(width - 1, extra)], &[own], other);
                    add(&[Concat], &[other, &Sort::BitVec(extra)], own);
                }
            }
            Sort::String => {
                add(&[StrConcat], &[own, own], own);
                add(&[StrLen, StrToInt], &[own], number);
                add(&[StrAt], &[own, number], own);
                add(&[StrSubstr], &[own, number, number], own);
                add(&[StrPrefixOf, StrSuffixOf, StrContains], &[own, own], truth);
                add(&[StrIndexOf], &[own, own, number], number);
                add(&[StrReplace], &[own, own, own], own);
                add(&[StrFromInt], &[number], own);
            }
            Sort::Array(parts) => {
                add(&[Select], &[own, &parts.0], &parts.1);
                if builds {
                    add(&[Store], &[own, &parts.0, &parts.1], own);
                }
            }
            _ => {
                for (constructor, fields) in (0..).zip(constructors(own)) {
                    add(&[Test(constructor)], &[own], truth);
                    for (field, sort) in (0..).zip(&fields) {
                        add(&[Field(constructor, field)], &[own], sort);
                    }
                    if builds && !fields.is_empty() {
                        add(&[Construct(constructor)], &Vec::from_iter(&fields), own);
                    }
                }
            }
        }
    }
}
