//! What makes one answer better than another.

use super::{Int, Symbol, Term};

/// A `declare-weight`. A term `(_ w f)` becomes an uninterpreted constant named `_ w f`.
#[derive(Clone, Debug, Hash)]
pub struct Weight {
    pub name: Symbol,
    /// What a rule weighs unless it says otherwise.
    pub default: Int,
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
