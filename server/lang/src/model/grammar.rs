//! The grammar of a function to synthesize, as the file gives it.

use std::hash::{Hash, Hasher};

use super::{Int, Sort, Span, Symbol, Term};

/// Non-terminals with their rules. The first is the start symbol.
#[derive(Clone, Debug, Hash)]
pub struct Grammar {
    pub nonterminals: Vec<NonTerminal>,
}

/// A non-terminal. Hashing ignores its place.
#[derive(Clone, Debug)]
pub struct NonTerminal {
    pub name: Symbol,
    pub sort: Sort,
    pub rules: Vec<Rule>,
    /// The name, where its rules are given.
    pub span: Span,
}

/// One alternative of a non-terminal. Hashing ignores its place.
#[derive(Clone, Debug)]
pub struct Rule {
    pub kind: RuleKind,
    /// The weights that the rule states, by name.
    pub weights: Vec<(Symbol, Int)>,
    pub span: Span,
}

/// What a rule derives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RuleKind {
    /// A term in which each occurrence of a [`super::Scope::NonTerminal`] variable is a separate hole.
    Term(Term),
    /// `(Constant S)`: any literal of the non-terminal's sort.
    AnyConstant,
    /// `(Variable S)`: any parameter of the non-terminal's sort.
    AnyVariable,
}

impl Hash for NonTerminal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, &self.sort, &self.rules).hash(state);
    }
}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.kind, &self.weights).hash(state);
    }
}
