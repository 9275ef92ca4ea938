//! Hybrid enumeration. `search` is the paper's Algorithm 2 and `divide` its Algorithm 3.

mod bank;
mod batch;
mod context;
mod divide;
mod hardware;
mod index;
mod limits;
mod order;
mod product;
mod redundant;
mod search;

use std::cmp::Reverse;

use sygus_lang::{Term, Value, grow_stack};

use self::bank::Bank;
pub use self::divide::divide;
pub use self::limits::{Progress, Stop};
pub use self::order::Order;
use self::order::WellOrder;
use self::search::Cursor;
use crate::{Cell, Column, Evaluator, Expected, Ladder, Level};
use crate::{NonTerminalId, Production, ProductionId, Size};

/// How to enumerate.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The order of cells.
    pub order: Order,
    /// The paper's bound `q` on the size of the start symbol's terms. Other non-terminals stop at
    /// the largest size that fits inside those.
    pub max_size: Option<Size>,
    /// The most bytes to spend on kept terms, their values and the growth of their tables.
    pub memory: usize,
    /// Whether to drop a term when its non-terminal already holds its values at no greater level
    /// and size. That is sound only if terms matter through their values on the inputs alone.
    pub prune: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { order: Order::Hybrid, max_size: None, memory: 1 << 30, prune: true }
    }
}

/// A kept term of one [`Enumerator`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId {
    nonterminal: NonTerminalId,
    number: u32,
}

/// A kept term, with its values.
#[derive(Clone, Copy)]
pub struct Kept<'a> {
    /// Its handle, which outlives this view.
    pub id: TermId,
    /// What derives it.
    pub nonterminal: NonTerminalId,
    /// The least level with this derivation.
    pub level: Level,
    /// The number of nodes in the derivation.
    pub size: Size,
    /// Its values on the inputs.
    pub values: Column<'a>,
    enumerator: &'a Enumerator,
}

impl Kept<'_> {
    /// The term itself. Building it costs far more than enumerating it did.
    pub fn term(&self) -> Term {
        self.enumerator.term(self.id)
    }
}

/// A resumable enumeration of a ladder's terms, with their values on fixed inputs.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
///
/// use sygus_enumerate::{Class, Enumerator, Ladder, Options, Stop};
/// use sygus_lang::{Scope, Sort, Value, Var};
///
/// let x = Var::new("x", Sort::Int, Scope::Parameter);
/// let ladder = Ladder::builtin(&[x], &Sort::Int, &[], Class::Peano, false);
/// let inputs = [2, 3, 7].map(|x| vec![Value::int(x)]);
/// let mut enumerator = Enumerator::new(&ladder, &inputs, Options::default());
/// let outputs = enumerator.expect(&[5, 10, 50].map(Value::int));
///
/// let stop = enumerator.search(
///     |kept| match kept.nonterminal == ladder.start() && kept.values.agrees(&outputs) {
///         true => Break(()),
///         false => Continue(()),
///     },
///     |_progress| Continue(()),
/// );
/// let Stop::Stopped(found) = stop else { panic!("{stop:?}") };
/// assert_eq!(enumerator.term(found).to_string(), "(+ (* x x) 1)");
/// assert_eq!(ladder.name(enumerator.get(found).level), "Polynomials");
/// ```
pub struct Enumerator {
    ladder: Ladder,
    options: Options,
    evaluator: Evaluator,
    /// The paper's cache `C`, with non-terminals for types.
    banks: Vec<Bank>,
    /// The productions to apply in each cell, in order.
    operators: Vec<ProductionId>,
    /// By how many nodes each non-terminal's terms lag behind those of the start symbol.
    contexts: Vec<u32>,
    order: WellOrder,
    cursor: Cursor,
    built: u64,
    lookup_work: u64,
    last_poll: u64,
}

impl Enumerator {
    /// An enumerator that has built nothing yet. Each of `inputs` has a value for every parameter
    /// of the ladder.
    pub fn new(ladder: &Ladder, inputs: &[Vec<Value>], options: Options) -> Enumerator {
        let evaluator = Evaluator::new(ladder, inputs);
        let contexts = context::least_contexts(ladder);
        let mut arities = vec![0; ladder.nonterminals().len()];
        for (_, Production { nonterminal, arguments, .. }) in ladder.productions() {
            arities[nonterminal.index()] = arguments.len().max(arities[nonterminal.index()]);
        }
        let bank = |id: NonTerminalId| Bank::new(evaluator.width(id), arities[id.index()]);
        Enumerator {
            ladder: ladder.clone(),
            options,
            banks: ladder.nonterminals().map(bank).collect(),
            evaluator,
            operators: operators(ladder, &contexts, options.prune),
            contexts,
            order: WellOrder::new(ladder, options.order, options.max_size),
            cursor: Cursor::default(),
            built: 0,
            lookup_work: 0,
            last_poll: 0,
        }
    }

    /// The ladder being enumerated.
    pub fn ladder(&self) -> &Ladder {
        &self.ladder
    }

    /// Encodes the wanted output on each input, for [`Column::agrees`].
    pub fn expect(&mut self, outputs: &[Value]) -> Expected {
        self.evaluator.expect(outputs)
    }

    /// Keeps every further term with the values of `id`, because an input that this enumerator
    /// lacks has shown that they can differ. What was dropped already stays dropped.
    pub fn reopen(&mut self, id: TermId) {
        self.banks[id.nonterminal.index()].reopen(id.number);
    }

    /// The term with this id.
    pub fn term(&self, id: TermId) -> Term {
        self.term_at(id.nonterminal, id.number)
    }

    fn term_at(&self, nonterminal: NonTerminalId, number: u32) -> Term {
        let (shape, numbers) = self.banks[nonterminal.index()].node(number);
        let arguments = (shape.sources.iter().zip(numbers))
            .map(|(&source, &number)| grow_stack(|| self.term_at(source, number)));
        self.ladder[shape.production].apply(&arguments.collect::<Vec<_>>())
    }

    /// The production at the root of a kept term, and the terms that are its arguments.
    pub fn parts(&self, id: TermId) -> (ProductionId, Vec<TermId>) {
        let (shape, numbers) = self.banks[id.nonterminal.index()].node(id.number);
        let arguments = (shape.sources.iter().zip(numbers))
            .map(|(&nonterminal, &number)| TermId { nonterminal, number });
        (shape.production, arguments.collect())
    }

    /// The kept term with this id.
    pub fn get(&self, id: TermId) -> Kept<'_> {
        self.kept_in(id, self.banks[id.nonterminal.index()].cell_of(id.number))
    }

    /// The terms of `nonterminal` kept so far, oldest first.
    pub fn kept(&self, nonterminal: NonTerminalId) -> impl ExactSizeIterator<Item = Kept<'_>> {
        let numbers = 0..self.banks[nonterminal.index()].len();
        numbers.map(move |number| self.get(TermId { nonterminal, number }))
    }

    /// The term at this position of [`Enumerator::kept`], if so many have been kept.
    #[inline]
    pub fn kept_at(&self, nonterminal: NonTerminalId, position: u32) -> Option<Kept<'_>> {
        let is_kept = position < self.banks[nonterminal.index()].len();
        is_kept.then(|| self.get(TermId { nonterminal, number: position }))
    }

    #[inline]
    fn kept_in(&self, id: TermId, Cell { level, size }: Cell) -> Kept<'_> {
        let TermId { nonterminal, number } = id;
        let words = self.banks[nonterminal.index()].column(number);
        let values = self.evaluator.view(nonterminal, words);
        Kept { id, nonterminal, level, size, values, enumerator: self }
    }
}

/// The productions worth applying. Those that lag most go first, since the others may need
/// their terms.
fn operators(ladder: &Ladder, contexts: &[u32], prune: bool) -> Vec<ProductionId> {
    let is_mirror = |p: &Production| {
        p.arguments.len() == 2 && ladder.productions().any(|(_, other)| p.mirrors(other))
    };
    let worthwhile = ladder.productions().filter(|(_, p)| !(prune && is_mirror(p)));
    let mut operators: Vec<ProductionId> = worthwhile.map(|(id, _)| id).collect();
    operators.sort_by_key(|&id| Reverse(contexts[ladder[id].nonterminal.index()]));
    operators
}
