//! What makes one answer better than another.

use super::{Int, Span, Symbol, Term};

/// A `declare-weight`. A term `(_ w f)` becomes an uninterpreted constant named `_ w f`.
#[derive(Clone, Debug, Hash)]
pub struct Weight {
    pub name: Symbol,
    /// What a rule weighs unless it says otherwise.
    pub default: Int,
}

/// A term `(_ w f)`: the sum of a weight over the rules that derive a target's body.
#[derive(Clone, Debug)]
pub struct TotalWeight {
    /// The uninterpreted constant that stands for it.
    pub term: Term,
    pub weight: Symbol,
    pub target: Symbol,
    /// Its first use.
    pub span: Span,
}

/// One of the terms of an `optimize-synth`.
#[derive(Clone, Debug, Hash)]
pub struct Objective {
    pub term: Term,
    /// `None` if the file does not say.
    pub direction: Option<Direction>,
}

/// `:min` or `:max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Minimize,
    Maximize,
}
