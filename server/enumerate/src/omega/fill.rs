//! Building the tables of one size from those of smaller ones.

use hashbrown::HashTable;

use super::count::Count;
use super::table::{Block, Table};
use super::{Census, Cost, TooCostly, table_at};
use crate::{Cell, Level, NonTerminalId, Size, divide};

/// The work of filing one combination, apart from evaluating it.
const COMBINATION_WORK: u64 = 30;
/// The least work of evaluating one.
const EVALUATION_WORK: u64 = 32;
/// The further work of a combination that opens a class.
const CLASS_WORK: u64 = 120;
/// The work of one step of Divide.
const LOOKUP_WORK: u64 = 30;
/// The steps between two questions about the cost.
const POLL_INTERVAL: u64 = 1 << 10;

impl Census {
    /// The table of each level for `nonterminal` at `size`.
    pub(super) fn fill(
        &mut self,
        nonterminal: NonTerminalId,
        size: Size,
        affords: &mut impl FnMut(Cost) -> bool,
    ) -> Result<Vec<Table>, TooCostly> {
        let plans = self.ladder.levels().map(|level| self.plan(nonterminal, level, size, affords));
        let plans = plans.collect::<Result<Vec<_>, _>>()?;
        // Most sizes that do not fit are known not to before any work is spent on them.
        let total =
            plans.iter().flatten().map(|block| block.combinations).fold(0, u64::saturating_add);
        let total = u32::try_from(total).map_err(|_| TooCostly)?;
        let mut least = self.cost();
        least.work += u64::from(total) * (COMBINATION_WORK + EVALUATION_WORK);
        least.bytes += total as usize * size_of::<u32>();
        if !affords(least) {
            return Err(TooCostly);
        }
        plans.into_iter().map(|blocks| self.evaluate(nonterminal, blocks, affords)).collect()
    }

    fn plan(
        &mut self,
        nonterminal: NonTerminalId,
        level: Level,
        size: Size,
        affords: &mut impl FnMut(Cost) -> bool,
    ) -> Result<Vec<Block>, TooCostly> {
        let (mut blocks, mut lookups, mut refused) = (Vec::new(), 0, false);
        let (before, bytes) = (self.cost(), std::cell::Cell::new(0));
        for (id, production) in self.ladder.productions() {
            if production.nonterminal != nonterminal || production.weight > size {
                continue;
            }
            let place =
                |index: usize, cell: Cell| (production.arguments[index].at(cell.size), cell);
            let classes =
                |place| table_at(&self.tables, place).map_or(0, |t| t.counts.len() as u64);
            let occupied = |index, cell| {
                lookups += 1;
                let work = before.work + lookups * LOOKUP_WORK;
                let cost = Cost { work, bytes: before.bytes + bytes.get() };
                refused = refused || (lookups % POLL_INTERVAL == 0 && !affords(cost));
                !refused && classes(place(index, cell)) > 0
            };
            let emit = |cells: &[Cell]| {
                let arguments: Vec<_> =
                    cells.iter().enumerate().map(|(i, c)| place(i, *c)).collect();
                let combinations =
                    arguments.iter().map(|a| classes(*a)).fold(1, u64::saturating_mul);
                bytes.set(bytes.get() + size_of::<Block>() + size_of_val(&arguments[..]));
                blocks.push(Block { production: id, arguments, combinations });
            };
            let budget = Size(size.0 - production.weight.0);
            divide(production.arguments.len(), budget, production.level, level, occupied, emit);
        }
        self.spent.work += (lookups + 4 * blocks.len() as u64) * LOOKUP_WORK;
        if refused { Err(TooCostly) } else { Ok(blocks) }
    }

    fn evaluate(
        &mut self,
        nonterminal: NonTerminalId,
        blocks: Vec<Block>,
        affords: &mut impl FnMut(Cost) -> bool,
    ) -> Result<Table, TooCostly> {
        let mut table = Table::new(self.evaluator.width(nonterminal));
        let mut index = HashTable::new();
        let cost = |table: &Table| Cost {
            work: table.outcomes.len() as u64 * COMBINATION_WORK
                + table.counts.len() as u64 * CLASS_WORK,
            bytes: table.bytes(),
        };
        for block in &blocks {
            let sources: Vec<&Table> =
                block.arguments.iter().filter_map(|place| table_at(&self.tables, *place)).collect();
            let mut chosen = vec![0; sources.len()];
            for _ in 0..block.combinations {
                let column =
                    self.evaluator.apply(block.production, |i| sources[i].column(chosen[i]));
                let count = Count::product(sources.iter().zip(&chosen).map(|(s, &c)| &s.counts[c]));
                table.record(column, &count, &mut index);
                advance(&mut chosen, &sources);
                if (table.outcomes.len() as u64).is_multiple_of(POLL_INTERVAL)
                    && !affords(self.cost().plus(cost(&table)))
                {
                    self.spent.work += cost(&table).work;
                    return Err(TooCostly);
                }
            }
        }
        table.blocks = blocks;
        self.spent = self.spent.plus(cost(&table));
        Ok(table)
    }
}

impl Cost {
    fn plus(self, other: Cost) -> Cost {
        Cost { work: self.work + other.work, bytes: self.bytes + other.bytes }
    }
}

/// Moves to the next combination, like an odometer.
#[inline]
fn advance(chosen: &mut [usize], sources: &[&Table]) {
    for (class, source) in chosen.iter_mut().zip(sources) {
        *class += 1;
        if *class < source.counts.len() {
            return;
        }
        *class = 0;
    }
}
