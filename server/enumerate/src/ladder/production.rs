//! The rules of a normalised grammar: the paper's components.

use sygus_lang::{Op, Scope, Sort, Term, Var};

use super::Class;
use super::rank::Rank;
use crate::{Level, Size};

/// A non-terminal of a ladder. In a ladder made from a file's grammar it is the position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonTerminalId(pub u32);

impl NonTerminalId {
    /// The position in a table with one entry for each non-terminal.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A position in [`Ladder::productions`](super::Ladder::productions).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProductionId(pub u32);

impl ProductionId {
    /// The position in a table with one entry for each production.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a production takes one argument from.
///
/// That is one non-terminal at every size, except in the built-in nonlinear product, whose factors
/// are any term but a literal. Taking their leaves from a non-terminal of variables says so without
/// a second copy of every compound term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    /// The source of arguments of one node.
    pub leaves: NonTerminalId,
    /// The source of larger ones.
    pub compounds: NonTerminalId,
}

impl Argument {
    /// The non-terminal that supplies arguments of `size` nodes.
    pub fn at(self, size: Size) -> NonTerminalId {
        if size == Size::LEAF { self.leaves } else { self.compounds }
    }
}

impl From<NonTerminalId> for Argument {
    fn from(nonterminal: NonTerminalId) -> Argument {
        Argument { leaves: nonterminal, compounds: nonterminal }
    }
}

/// One way to derive a term: a leaf, an operator, or a nested rule taken as one operator.
#[derive(Clone, Debug)]
pub struct Production {
    /// The left side.
    pub nonterminal: NonTerminalId,
    /// The right side, with one variable of [`Scope::NonTerminal`] for each argument, numbered
    /// from left to right. A hole occurs more than once only if the rule has a `let`.
    pub template: Term,
    /// What fills each of those holes.
    pub arguments: Vec<Argument>,
    /// The nodes that it adds to those of its arguments: at least one.
    pub weight: Size,
    /// The highest class among its operators.
    pub class: Class,
    /// The least level that has it.
    pub level: Level,
    pub(super) rank: Rank,
}

impl Production {
    /// The level is set when the ladder is assembled.
    pub(super) fn new(
        nonterminal: NonTerminalId,
        template: Term,
        arguments: Vec<Argument>,
        rank: Rank,
    ) -> Production {
        let class = rank.family.class();
        let weight = Size(template.size() - arguments.len() as u32);
        Production { nonterminal, template, arguments, weight, class, level: Level(0), rank }
    }

    /// The term that this derives from `arguments`.
    pub fn apply(&self, arguments: &[Term]) -> Term {
        match self.operator() {
            _ if arguments.is_empty() => self.template.clone(),
            Some(op) => Term::app_with_sort(op, arguments, self.template.sort().clone()),
            None => self.template.rewrite(|term| match term.as_hole() {
                Some(index) => arguments[index].clone(),
                None => term,
            }),
        }
    }

    /// The operator, if this is just a built-in one applied to the arguments.
    pub fn operator(&self) -> Option<Op> {
        let (op, children) = self.template.as_app()?;
        let are_holes = children.iter().all(|child| child.as_hole().is_some());
        (are_holes && children.len() == self.arguments.len()).then_some(op)
    }

    /// Whether it reads an argument more than once, as a rule with `let` can.
    pub fn repeats_argument(&self) -> bool {
        // Rules are small even as trees.
        let mut pending = vec![&self.template];
        let mut holes = 0;
        while let Some(term) = pending.pop() {
            holes += usize::from(term.as_hole().is_some());
            pending.extend(term.children());
        }
        holes > self.arguments.len()
    }

    /// Whether swapping its two arguments gives another of its terms, with the same values.
    pub fn is_symmetric(&self) -> bool {
        matches!(self.arguments[..], [a, b] if a == b)
            && self.operator().is_some_and(Op::is_commutative)
    }

    /// Whether this is `>` or `>=`, and `other` gives the same values by `<` or `<=` at no
    /// greater level.
    pub(crate) fn mirrors(&self, other: &Production) -> bool {
        let operators = (self.operator(), other.operator());
        matches!(operators, (Some(Op::Gt), Some(Op::Lt)) | (Some(Op::Ge), Some(Op::Le)))
            && self.nonterminal == other.nonterminal
            && other.level <= self.level
            && self.arguments.iter().eq(other.arguments.iter().rev())
    }
}

/// The variable that stands for argument `index` in a template.
pub(super) fn hole(index: usize, sort: &Sort) -> Term {
    Var::new("_", sort.clone(), Scope::NonTerminal(index as u32)).term()
}

/// Whether `term` is a hole in a file's rule whose occurrences all take the same term.
pub(super) fn is_shared_hole(term: &Term) -> bool {
    term.as_var().is_some_and(Var::is_shared_hole)
}
