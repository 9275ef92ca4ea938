//! The paper's Algorithm 3, Divide: where an operator's arguments may come from.

use crate::{Cell, Level, Size};

/// Calls `emit` with each way to choose a cell for every one of `arity` arguments so that their
/// sizes add up to `budget`, and an operator of level `operator` applied to them has exactly the
/// level `expression`.
///
/// Choices that need a cell for which `occupied(argument, cell)` is false are left out.
pub fn divide(
    arity: usize,
    budget: Size,
    operator: Level,
    expression: Level,
    occupied: impl FnMut(usize, Cell) -> bool,
    emit: impl FnMut(&[Cell]),
) {
    if operator <= expression {
        let locations = vec![Cell::default(); arity];
        let mut division = Division { expression, locations, occupied, emit };
        division.divide(arity, budget.0, operator == expression);
    }
}

struct Division<O, E> {
    /// The paper's `j`.
    expression: Level,
    /// The paper's `α`, filled from the last argument to the first.
    locations: Vec<Cell>,
    occupied: O,
    emit: E,
}

impl<O: FnMut(usize, Cell) -> bool, E: FnMut(&[Cell])> Division<O, E> {
    /// Shares `budget` among the first `arity` arguments. `is_new` says that the operator or an
    /// argument chosen so far has level `j`, so that no lower level derives the expression.
    fn divide(&mut self, arity: usize, budget: u32, is_new: bool) {
        let Some(argument) = arity.checked_sub(1) else {
            if budget == 0 && is_new {
                (self.emit)(&self.locations);
            }
            return;
        };
        // Each earlier argument needs a node, and the first takes all that is left.
        let largest = budget.saturating_sub(argument as u32);
        let smallest = if argument == 0 { budget.max(1) } else { 1 };
        for level in self.expression.and_below() {
            for size in smallest..=largest {
                let cell = Cell { level, size: Size(size) };
                if (self.occupied)(argument, cell) {
                    self.locations[argument] = cell;
                    self.divide(argument, budget - size, is_new || level == self.expression);
                }
            }
        }
    }
}
