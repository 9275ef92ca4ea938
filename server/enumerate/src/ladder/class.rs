//! The paper's six classes of arithmetic, and the class of each operator.

use std::fmt;
use std::str::FromStr;

use sygus_lang::Op;

/// A grammar of the paper's Figure 1. Each contains those before it.
///
/// In a file's grammar, the operators of other theories are ranked on the same six steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    /// Variables, constants, connectives and `=`.
    Equalities,
    /// Adds `<`, `<=`, `>` and `>=`.
    Intervals,
    /// Adds `+` and `-`.
    Octagons,
    /// Adds multiplication by a constant.
    Polyhedra,
    /// Adds any multiplication.
    Polynomials,
    /// Adds `div` and `mod`.
    Peano,
}

impl Class {
    /// Every class, from the least expressive.
    pub const ALL: [Class; 6] = [
        Class::Equalities,
        Class::Intervals,
        Class::Octagons,
        Class::Polyhedra,
        Class::Polynomials,
        Class::Peano,
    ];

    /// The paper's name for it.
    pub fn name(self) -> &'static str {
        match self {
            Class::Equalities => "Equalities",
            Class::Intervals => "Intervals",
            Class::Octagons => "Octagons",
            Class::Polyhedra => "Polyhedra",
            Class::Polynomials => "Polynomials",
            Class::Peano => "Peano",
        }
    }

    /// The least of the paper's grammars that has `op`, when `varying` of its arguments are not constants.
    /// Operators outside arithmetic are in every class.
    pub fn of(op: Op, varying: usize) -> Class {
        match op {
            Op::Le | Op::Lt | Op::Ge | Op::Gt => Class::Intervals,
            Op::Add | Op::Sub | Op::Neg | Op::Abs => Class::Octagons,
            Op::Mul if varying <= 1 => Class::Polyhedra,
            Op::Mul => Class::Polynomials,
            Op::Div | Op::Mod | Op::RealDiv => Class::Peano,
            Op::Divisible(_) | Op::ToInt | Op::IsInt => Class::Peano,
            _ => Class::Equalities,
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Reads a class's name in any case.
impl FromStr for Class {
    type Err = String;

    fn from_str(text: &str) -> Result<Class, String> {
        Class::ALL.into_iter().find(|class| class.name().eq_ignore_ascii_case(text)).ok_or_else(
            || {
                let names = Class::ALL.map(|class| class.name().to_lowercase()).join(", ");
                format!("`{text}` is not a level; the levels are {names}")
            },
        )
    }
}
