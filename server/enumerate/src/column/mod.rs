//! Exact evaluation of a production on all examples at once.
//!
//! A column is a slice of words that holds one term's values. Equal words mean equal values, so
//! columns are hashed and compared without being decoded. `layout` says what the words mean, and
//! each theory with fast kernels has a module; all the rest goes through the reference evaluator.

mod booleans;
mod kernel;
mod layout;
mod pool;
mod program;
mod strings;
mod texts;
mod vectors;
mod view;
mod words;

use sygus_lang::Value;

use self::layout::Layout;
use self::pool::Pool;
use self::program::Program;
pub use self::view::{Column, Expected};
use crate::{Ladder, NonTerminalId, ProductionId};

/// Applies the productions of one ladder to columns over fixed examples.
///
/// Columns mean something only to the evaluator that made them.
pub struct Evaluator {
    ladder: Ladder,
    examples: usize,
    /// The column of each parameter.
    inputs: Vec<Vec<u64>>,
    /// The layout of each non-terminal.
    layouts: Vec<Layout>,
    /// Each production, compiled when first applied.
    programs: Vec<Option<Program>>,
    pool: Pool,
}

impl Evaluator {
    /// An evaluator for `inputs`, each of which has a value for every parameter of the ladder.
    pub fn new(ladder: &Ladder, inputs: &[Vec<Value>]) -> Evaluator {
        let mut pool = Pool::default();
        let columns = (ladder.parameters().iter().enumerate()).map(|(index, parameter)| {
            let words = inputs.iter().map(|input| pool.encode(input.get(index)));
            Layout::of(&parameter.sort).column(words)
        });
        Evaluator {
            ladder: ladder.clone(),
            examples: inputs.len(),
            inputs: columns.collect(),
            layouts: ladder.nonterminals().map(|id| Layout::of(ladder.sort(id))).collect(),
            programs: ladder.productions().map(|_| None).collect(),
            pool,
        }
    }

    /// The number of examples.
    pub fn examples(&self) -> usize {
        self.examples
    }

    /// The number of words in each column of `nonterminal`.
    pub fn width(&self, nonterminal: NonTerminalId) -> usize {
        self.layouts[nonterminal.index()].width(self.examples)
    }

    /// The column of `production` applied to the columns `argument(0)`, `argument(1)` and so on.
    #[inline(always)]
    pub fn apply<'a>(
        &mut self,
        production: ProductionId,
        argument: impl Fn(usize) -> &'a [u64],
    ) -> &[u64] {
        let (program, pool) = self.program(production);
        program.run(argument, pool)
    }

    /// Like [`apply`](Self::apply) for several terms that differ in one argument: see
    /// [`Program::run_along`].
    #[inline(always)]
    pub(crate) fn apply_along<'a>(
        &mut self,
        production: ProductionId,
        argument: impl Fn(usize) -> &'a [u64],
        run: (usize, &'a [u64], usize),
        out: &mut Vec<u64>,
    ) -> usize {
        let (program, pool) = self.program(production);
        program.run_along(argument, run, out, pool)
    }

    #[inline(always)]
    fn program(&mut self, production: ProductionId) -> (&mut Program, &mut Pool) {
        let Evaluator { ladder, examples, inputs, programs, pool, .. } = self;
        let program = programs[production.index()].get_or_insert_with(|| {
            let template = &ladder[production].template;
            Program::compile(template, ladder.parameters(), inputs, *examples, pool)
        });
        (program, pool)
    }

    /// Reads `words` as a column of `nonterminal`.
    #[inline]
    pub fn view<'a>(&'a self, nonterminal: NonTerminalId, words: &'a [u64]) -> Column<'a> {
        let layout = self.layouts[nonterminal.index()];
        Column { words, layout, examples: self.examples, pool: &self.pool }
    }

    /// Encodes the wanted output on each example, for comparing with columns of their sort.
    ///
    /// # Panics
    /// If there is not one output for each example.
    pub fn expect(&mut self, outputs: &[Value]) -> Expected {
        assert_eq!(outputs.len(), self.examples, "one output for each example");
        let layout = outputs.first().map_or(Layout::Words, |output| Layout::of(&output.sort()));
        Expected(layout.column(outputs.iter().map(|output| self.pool.encode(Some(output)))))
    }

    /// About how many bytes are held for values that do not fit a word.
    pub fn bytes(&self) -> usize {
        self.pool.bytes()
    }

    /// A running total of the work done, in units of very roughly a nanosecond. Unlike a clock, it
    /// is free to read and the same in every run.
    #[inline]
    pub fn work(&self) -> u64 {
        self.pool.work + self.pool.texts.work
    }
}
