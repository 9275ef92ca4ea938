//! The grammar of a function to synthesize, as the file gives it.

use std::hash::{Hash, Hasher};

use super::{Int, Sort, Span, Symbol, Term, Var};

/// Non-terminals with their rules. The first is the start symbol.
#[derive(Clone, Debug, Hash)]
pub struct Grammar {
    pub nonterminals: Vec<NonTerminal>,
    /// Whether rules are left out that read a name from another rule's `let`.
    pub is_partial: bool,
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
    /// A term in which each occurrence of a [`super::Scope::NonTerminal`] variable is a separate hole,
    /// unless it [is shared](Var::is_shared_hole).
    Term(Term),
    /// `(Constant S)`: any literal of the non-terminal's sort.
    AnyConstant,
    /// `(Variable S)`: any parameter of the non-terminal's sort.
    AnyVariable,
}

impl Var {
    /// Whether all occurrences of this hole in a rule take the same term, because a `let` names it.
    pub fn is_shared_hole(&self) -> bool {
        self.name.starts_with('|')
    }

    /// This hole as a shared one. No name in a file begins with a bar.
    pub(crate) fn shared(&self, number: u32) -> Var {
        Var { name: format!("|{number}").into(), ..self.clone() }
    }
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
