//! The arguments that each theory operator takes. [`Op::result_sort`] gives its result.

use crate::{Op, Sort};

/// How many arguments.
#[derive(Clone, Copy)]
pub(super) enum Arity {
    Exactly(usize),
    AtLeast(usize),
}

/// A set of sorts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Any,
    Bool,
    Int,
    Real,
    Number,
    BitVec,
    String,
    RegLan,
    Array,
}

impl Class {
    pub(super) fn contains(self, sort: &Sort) -> bool {
        match (self, sort) {
            // An integer is converted where the operator needs a real.
            (Class::Real | Class::Number, _) => sort.is_numeric(),
            (Class::Any, _)
            | (Class::Bool, Sort::Bool)
            | (Class::Int, Sort::Int)
            | (Class::BitVec, Sort::BitVec(_))
            | (Class::String, Sort::String)
            | (Class::RegLan, Sort::RegLan)
            | (Class::Array, Sort::Array(_)) => true,
            _ => false,
        }
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Class::Any => "a term",
            Class::Bool => "`Bool`",
            Class::Int => "`Int`",
            Class::Real => "`Real`",
            Class::Number => "`Int` or `Real`",
            Class::BitVec => "a bit-vector",
            Class::String => "`String`",
            Class::RegLan => "`RegLan`",
            Class::Array => "an array",
        }
    }
}

/// What an operator takes.
pub(super) struct Signature {
    pub(super) arity: Arity,
    /// The class of each argument. The last also serves for any further ones.
    pub(super) classes: &'static [Class],
    /// The arguments from this position on have one sort.
    pub(super) alike_from: Option<usize>,
}

/// The operator with this name in either version, or in a solver's common dialect.
pub(super) fn named_operator(name: &str) -> Option<Op> {
    Op::from_name(name).or(match name {
        "int.to.str" => Some(Op::StrFromInt),
        "str.to.int" => Some(Op::StrToInt),
        "str.to.re" => Some(Op::StrToRe),
        "str.in.re" => Some(Op::StrInRe),
        "re.nostr" => Some(Op::ReNone),
        "ubv_to_int" => Some(Op::BvToNat),
        _ => None,
    })
}

pub(super) fn signature(op: Op) -> Signature {
    use Class::*;
    use Op::*;
    let row = |arity, classes, alike_from| Signature { arity, classes, alike_from };
    let fixed = |classes: &'static [Class]| row(Arity::Exactly(classes.len()), classes, None);
    let many = |least, class| row(Arity::AtLeast(least), class, None);
    let alike = |least, class| row(Arity::AtLeast(least), class, Some(0));
    match op {
        Not => fixed(&[Bool]),
        And | Or => many(1, &[Bool]),
        Xor | Implies => many(2, &[Bool]),
        Eq | Distinct => alike(2, &[Any]),
        Ite => row(Arity::Exactly(3), &[Bool, Any], Some(1)),

        Add | Sub | Mul => alike(1, &[Number]),
        Le | Lt | Ge | Gt => alike(2, &[Number]),
        Neg | Abs => fixed(&[Number]),
        Div => many(2, &[Int]),
        Mod => fixed(&[Int, Int]),
        RealDiv => many(2, &[Real]),
        ToInt | IsInt => fixed(&[Real]),
        ToReal | Divisible(_) | IntToBv(_) | StrFromCode | StrFromInt => fixed(&[Int]),

        Concat => many(2, &[BitVec]),
        BvNot | BvNeg | BvRedOr | BvRedAnd | BvToNat | Extract(..) | Repeat(_) | ZeroExtend(_)
        | SignExtend(_) | RotateLeft(_) | RotateRight(_) => fixed(&[BitVec]),
        BvAnd | BvOr | BvXor | BvAdd | BvMul => alike(2, &[BitVec]),
        BvNand | BvNor | BvXnor | BvComp | BvSub | BvUdiv | BvUrem | BvSdiv | BvSrem | BvSmod
        | BvShl | BvLshr | BvAshr | BvUlt | BvUle | BvUgt | BvUge | BvSlt | BvSle | BvSgt
        | BvSge => row(Arity::Exactly(2), &[BitVec], Some(0)),

        StrConcat | StrLt | StrLe => many(2, &[String]),
        StrLen | StrIsDigit | StrToCode | StrToInt | StrToRe => fixed(&[String]),
        StrAt => fixed(&[String, Int]),
        StrSubstr => fixed(&[String, Int, Int]),
        StrPrefixOf | StrSuffixOf | StrContains | ReRange => fixed(&[String, String]),
        StrIndexOf => fixed(&[String, String, Int]),
        StrReplace | StrReplaceAll => fixed(&[String, String, String]),
        StrInRe => fixed(&[String, RegLan]),
        StrReplaceRe | StrReplaceReAll => fixed(&[String, RegLan, String]),
        ReNone | ReAll | ReAllChar => fixed(&[]),
        ReConcat | ReUnion | ReInter | ReDiff => many(2, &[RegLan]),
        ReStar | RePlus | ReOpt | ReComp | RePower(_) | ReLoop(..) => fixed(&[RegLan]),

        // The array's own sort, or a declaration, says more about these.
        Select => fixed(&[Array, Any]),
        Store => fixed(&[Array, Any, Any]),
        ConstArray | Test(_) | Field(..) => fixed(&[Any]),
        Construct(_) => many(0, &[Any]),
    }
}
