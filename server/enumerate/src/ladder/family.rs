//! The operators of every theory, in families that line up with the paper's six classes.

use sygus_lang::Op;

use super::Class;

/// Operators of one theory that are about equally expressive.
///
/// They are in order of class. A level is named after the last family that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Family {
    Equalities,

    Intervals,
    Comparisons,
    Selectors,
    Reads,
    Bitwise,
    Concatenation,

    Octagons,
    Constructors,
    Writes,
    Alternation,
    Shifts,
    Slicing,

    Polyhedra,
    Repetition,
    Addition,
    Searching,

    Polynomials,
    Complement,
    Multiplication,
    Conversions,

    Peano,
    Division,
}

impl Family {
    /// The family of `op`, when `varying` of its arguments are not constants.
    pub(super) fn of(op: Op, varying: usize) -> Family {
        use Op::*;
        match op {
            BvUlt | BvUle | BvUgt | BvUge | BvSlt | BvSle | BvSgt | BvSge | StrLt | StrLe => {
                Family::Comparisons
            }
            BvNot | BvAnd | BvOr | BvXor | BvNand | BvNor | BvXnor | BvComp | BvRedOr
            | BvRedAnd => Family::Bitwise,
            BvShl | BvLshr | BvAshr | RotateLeft(_) | RotateRight(_) | Concat | Extract(..)
            | Repeat(_) | ZeroExtend(_) | SignExtend(_) => Family::Shifts,
            BvAdd | BvSub | BvNeg => Family::Addition,
            BvMul => Family::Multiplication,
            BvUdiv | BvUrem | BvSdiv | BvSrem | BvSmod => Family::Division,

            StrConcat | ReConcat => Family::Concatenation,
            StrLen | StrAt | StrSubstr => Family::Slicing,
            StrPrefixOf | StrSuffixOf | StrContains | StrIndexOf | StrReplace | StrReplaceAll
            | StrReplaceRe | StrReplaceReAll => Family::Searching,
            StrIsDigit | StrToCode | StrFromCode | StrToInt | StrFromInt | BvToNat | IntToBv(_) => {
                Family::Conversions
            }

            ReUnion | ReOpt | ReRange => Family::Alternation,
            ReStar | RePlus | RePower(_) | ReLoop(..) => Family::Repetition,
            ReInter | ReComp | ReDiff => Family::Complement,

            Select => Family::Reads,
            Store | ConstArray => Family::Writes,
            Test(_) | Field(..) => Family::Selectors,
            // A constructor of constants is a literal.
            Construct(_) if varying > 0 => Family::Constructors,

            _ => match Class::of(op, varying) {
                Class::Equalities => Family::Equalities,
                Class::Intervals => Family::Intervals,
                Class::Octagons => Family::Octagons,
                Class::Polyhedra => Family::Polyhedra,
                Class::Polynomials => Family::Polynomials,
                Class::Peano => Family::Peano,
            },
        }
    }

    pub(super) fn class(self) -> Class {
        use Family::*;
        match self {
            Equalities => Class::Equalities,
            Intervals | Comparisons | Selectors | Reads | Bitwise | Concatenation => {
                Class::Intervals
            }
            Octagons | Constructors | Writes | Alternation | Shifts | Slicing => Class::Octagons,
            Polyhedra | Repetition | Addition | Searching => Class::Polyhedra,
            Polynomials | Complement | Multiplication | Conversions => Class::Polynomials,
            Peano | Division => Class::Peano,
        }
    }

    pub(super) fn name(self) -> &'static str {
        use Family::*;
        match self {
            Equalities | Intervals | Octagons | Polyhedra | Polynomials | Peano => {
                self.class().name()
            }
            Comparisons => "Comparisons",
            Selectors => "Selectors",
            Reads => "Reads",
            Bitwise => "Bitwise",
            Concatenation => "Concatenation",
            Constructors => "Constructors",
            Writes => "Writes",
            Alternation => "Alternation",
            Shifts => "Shifts",
            Slicing => "Slicing",
            Repetition => "Repetition",
            Addition => "Addition",
            Searching => "Searching",
            Complement => "Complement",
            Multiplication => "Multiplication",
            Conversions => "Conversions",
            Division => "Division",
        }
    }
}
