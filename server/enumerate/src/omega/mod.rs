//! Counting a ladder's derivations, and those that agree with some examples, without listing them.
//!
//! Derivations of one non-terminal and cell that have equal values on the examples form a class.
//! A production is applied once to each combination of classes, and their counts multiply.

mod count;
mod fill;
mod select;
mod table;

use num_bigint::BigUint;
use sygus_lang::Value;

use self::count::Count;
use self::table::{Place, Table};
use crate::{Cell, Column, Evaluator, Ladder, Level, Size};

/// Exact counts of the derivations up to some size, for each level.
///
/// ```
/// use sygus_enumerate::{Census, Class, Ladder, Level, Size};
/// use sygus_lang::{Scope, Sort, Value, Var};
///
/// let x = Var::new("x", Sort::Int, Scope::Parameter);
/// let ladder = Ladder::builtin(&[x], &Sort::Int, &[], Class::Equalities, true);
/// let mut census = Census::new(&ladder, &[vec![Value::int(1)]]);
/// census.grow(|column| column.value(0) == Some(Value::int(1)), |_| true).unwrap();
/// assert_eq!(census.expressions(Level(0), Size(1)), 3u32.into()); // x, 0 and 1
/// assert_eq!(census.consistent(Level(0), Size(1)), 2u32.into()); // x and 1
/// ```
pub struct Census {
    ladder: Ladder,
    evaluator: Evaluator,
    /// For each non-terminal, how many nodes at least surround it in an answer, if it occurs.
    margins: Vec<Option<u32>>,
    /// By non-terminal, size from 1, and level.
    tables: Vec<Vec<Vec<Table>>>,
    /// One for each level.
    strata: Vec<Stratum>,
    size: Size,
    /// What has been spent outside the evaluator.
    spent: Cost,
}

/// The answers that one level adds, smaller ones first.
struct Stratum {
    /// For each size from 0, how many there are up to it, and how many of those are consistent.
    totals: Vec<(Count, Count)>,
    /// Each consistent class, after the number of consistent derivations that come before it.
    classes: Vec<(Count, Size, u32)>,
}

/// What a census needs in all, the same in every run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// In units of very roughly a nanosecond.
    pub work: u64,
    /// About how much memory.
    pub bytes: usize,
}

/// A cost was refused, or is past what a census can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooCostly;

impl Census {
    /// A census of size 0. Each of `inputs` has a value for every parameter of the ladder.
    pub fn new(ladder: &Ladder, inputs: &[Vec<Value>]) -> Census {
        let empty = |_| Stratum { totals: vec![(Count::ZERO, Count::ZERO)], classes: Vec::new() };
        Census {
            ladder: ladder.clone(),
            evaluator: Evaluator::new(ladder, inputs),
            margins: margins(ladder),
            tables: ladder.nonterminals().map(|_| Vec::new()).collect(),
            strata: ladder.levels().map(empty).collect(),
            size: Size(0),
            spent: Cost::default(),
        }
    }

    /// The largest size counted.
    pub fn size(&self) -> Size {
        self.size
    }

    /// What has been spent so far.
    pub fn cost(&self) -> Cost {
        let Cost { work, bytes } = self.spent;
        Cost { work: work + self.evaluator.work(), bytes: bytes + self.evaluator.bytes() }
    }

    /// Counts the next size. `agrees` tells the consistent columns, and `affords` is asked every
    /// so often about the least that the census will have cost. Smaller sizes survive a refusal.
    pub fn grow(
        &mut self,
        mut agrees: impl FnMut(Column<'_>) -> bool,
        mut affords: impl FnMut(Cost) -> bool,
    ) -> Result<(), TooCostly> {
        let size = Size(self.size.0 + 1);
        // A term too large to fit into an answer of this size waits for a later one.
        let mut due: Vec<_> = (self.ladder.nonterminals().zip(&self.margins))
            .filter_map(|(id, margin)| Some((Size(size.0.checked_sub((*margin)?)?), id)))
            .filter(|(size, id)| size.index() > self.tables[id.index()].len())
            .collect();
        due.sort();
        for (size, nonterminal) in due {
            let tables = self.fill(nonterminal, size, &mut affords)?;
            self.tables[nonterminal.index()].push(tables);
        }
        let start = self.ladder.start();
        for (stratum, table) in
            self.strata.iter_mut().zip(&self.tables[start.index()][self.size.index()])
        {
            let (mut all, mut consistent) = stratum.totals[self.size.index()].clone();
            for (class, count) in table.counts.iter().enumerate() {
                all.add(count);
                if agrees(self.evaluator.view(start, table.column(class))) {
                    stratum.classes.push((consistent.clone(), size, class as u32));
                    consistent.add(count);
                }
            }
            stratum.totals.push((all, consistent));
        }
        self.size = size;
        Ok(())
    }

    /// The number of derivations of at most `size` nodes that `level` has and no lower level does.
    ///
    /// # Panics
    /// If that size has not been counted.
    pub fn expressions(&self, level: Level, size: Size) -> BigUint {
        self.strata[level.index()].totals[size.index()].0.to_big()
    }

    /// How many of [`Census::expressions`] are consistent.
    pub fn consistent(&self, level: Level, size: Size) -> BigUint {
        self.strata[level.index()].totals[size.index()].1.to_big()
    }

    #[inline]
    fn table(&self, place: Place) -> &Table {
        table_at(&self.tables, place).expect("blocks name only tables that are filled")
    }
}

#[inline]
fn table_at(tables: &[Vec<Vec<Table>>], (id, Cell { level, size }): Place) -> Option<&Table> {
    Some(&tables[id.index()].get(size.index() - 1)?[level.index()])
}

fn margins(ladder: &Ladder) -> Vec<Option<u32>> {
    let mut margins = vec![None; ladder.nonterminals().len()];
    let mut pending = std::collections::BTreeSet::from([(0, ladder.start())]);
    while let Some((margin, nonterminal)) = pending.pop_first() {
        if *margins[nonterminal.index()].get_or_insert(margin) < margin {
            continue;
        }
        for (_, production) in ladder.productions().filter(|(_, p)| p.nonterminal == nonterminal) {
            let inner = margin + production.weight.0 + production.arguments.len() as u32 - 1;
            let sources = production.arguments.iter().flat_map(|a| [a.leaves, a.compounds]);
            pending.extend(
                sources.map(|id| (inner, id)).filter(|(_, id)| margins[id.index()].is_none()),
            );
        }
    }
    margins
}
