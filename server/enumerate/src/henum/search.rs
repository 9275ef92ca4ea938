//! The paper's Algorithm 2, HEnum:
//!
//! ```text
//! for each cell (j, k), in the well order                  open_next_cell
//!   for each operator o of a level l ≤ j                   divide_next_operator
//!     for each choice of locations in Divide(a, k − 1, l, j)   open_next_locations
//!       for each e₁ … eₐ in C[x₁, y₁] × … × C[xₐ, yₐ]      evaluate_batch
//!         add o(e₁ … eₐ) to C[j, k], and try it            keep_next
//! ```
//!
//! Each loop keeps its place in the [`Cursor`], so a search resumes right where it stopped. A leaf
//! is an operator without arguments, and an operator may weigh more than one node. The cell in the
//! well order is that of the start symbol; other non-terminals fill a smaller one (see `context`).

use std::ops::ControlFlow;

use super::batch::Batch;
use super::product::Product;
use super::{Enumerator, Kept, Progress, Stop, divide};
use crate::{Cell, ProductionId, Size};

/// What is left to do in each loop.
#[derive(Default)]
pub(super) struct Cursor {
    /// The place in the well order.
    pub(super) round: Cell,
    /// The cell that the current operator fills.
    pub(super) cell: Cell,
    /// How many of the enumerator's operators have been taken up in this cell; `None` between cells.
    operators_taken: Option<usize>,
    /// The results of Divide for the current operator, end to end.
    locations: Vec<Cell>,
    /// Which of those results are still to come.
    choices: std::ops::Range<usize>,
    pub(super) operator: Option<ProductionId>,
    pub(super) arguments: Product,
    pub(super) batch: Batch,
}

impl Enumerator {
    /// Builds terms in order and passes each one that is kept, of any non-terminal, to `visit`.
    /// `poll` is called about every tenth of a millisecond. Either may break, and the next call
    /// goes on with the next term.
    pub fn search(
        &mut self,
        mut visit: impl FnMut(Kept<'_>) -> ControlFlow<()>,
        mut poll: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Stop {
        loop {
            while !self.cursor.batch.is_empty() {
                if let Some(id) = self.keep_next()
                    && visit(self.kept_in(id, self.cursor.cell)).is_break()
                {
                    return Stop::Stopped(id);
                }
            }
            if let Err(stop) = self.poll_if_due(&mut poll).and_then(|()| self.advance()) {
                return stop;
            }
        }
    }

    /// Takes a step in the innermost loop that has one left.
    fn advance(&mut self) -> Result<(), Stop> {
        if self.evaluate_batch()? || self.open_next_locations() || self.divide_next_operator() {
            return Ok(());
        }
        self.open_next_cell()
    }

    fn open_next_cell(&mut self) -> Result<(), Stop> {
        self.cursor.operators_taken = None;
        self.charge_lookups(self.operators.len() as u64);
        if self.is_exhausted() {
            return Err(Stop::Exhausted);
        }
        self.cursor.round = self.order.next().ok_or(Stop::SizeBound)?;
        self.cursor.operators_taken = Some(0);
        Ok(())
    }

    fn divide_next_operator(&mut self) -> bool {
        let Enumerator { cursor, banks, .. } = self;
        let Some(taken) = &mut cursor.operators_taken else { return false };
        let Some(&id) = self.operators.get(*taken) else { return false };
        *taken += 1;
        (cursor.operator, cursor.choices) = (Some(id), 0..0);
        cursor.locations.clear();

        let operator = &self.ladder[id];
        let size = cursor.round.size.0.saturating_sub(self.contexts[operator.nonterminal.index()]);
        cursor.cell = Cell { size: Size(size), ..cursor.round };
        let Some(budget) = cursor.cell.size.0.checked_sub(operator.weight.0) else { return true };
        let mut lookups = 0;
        let occupied = |argument: usize, cell: Cell| {
            lookups += 1;
            !banks[operator.arguments[argument].at(cell.size).index()].terms_in(cell).is_empty()
        };
        let (arity, level) = (operator.arguments.len(), self.order.filed_at(operator.level));
        divide(arity, Size(budget), level, cursor.cell.level, occupied, |locations| {
            cursor.locations.extend_from_slice(locations);
            cursor.choices.end += 1;
        });
        self.charge_lookups(lookups);
        true
    }

    fn open_next_locations(&mut self) -> bool {
        let (Some(id), Some(choice)) = (self.cursor.operator, self.cursor.choices.next()) else {
            return false;
        };
        let operator = &self.ladder[id];
        let arity = operator.arguments.len();
        let locations = &self.cursor.locations[choice * arity..][..arity];
        // Pruning would drop one of `a + b` and `b + a`, so only one is built.
        let symmetric = self.options.prune && operator.is_symmetric();
        if !symmetric || locations[0] >= locations[1] {
            let factors = operator.arguments.iter().zip(locations).map(|(argument, &cell)| {
                let source = argument.at(cell.size);
                (source, self.banks[source.index()].terms_in(cell))
            });
            let identities = [0, 1].map(|position| self.identity(operator, locations, position));
            self.cursor.arguments.reset(
                factors,
                symmetric && locations[0] == locations[1],
                identities,
            );
        }
        true
    }
}
