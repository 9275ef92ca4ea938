//! Comparisons and connectives backwards.

use std::cmp::Reverse;

use sygus_lang::Op;

use super::goal::{FAR, Goal, Want};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use super::shelf::Entry;

impl Search<'_> {
    /// Takes the right side from the shelf, which bounds the left on each example.
    pub(super) fn compare(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        let shelf = self.shelf(rule.arguments[1]);
        for entry in shelf.entries(self.effort.reach, best.room) {
            let bound = |(example, want): &(usize, Want)| {
                let right = shelf.number(entry, *example);
                let (below, above) = ((-FAR, right - 1), (right + 1, FAR));
                let allowed = match (rule.op, want.allows(1)) {
                    (Op::Eq, true) => Want::from(right),
                    (Op::Eq, false) => Want::within([below, above]),
                    (Op::Lt, true) | (Op::Ge, false) => Want::within([below]),
                    (Op::Gt, true) | (Op::Le, false) => Want::within([above]),
                    (Op::Le, true) | (Op::Gt, false) => Want::within([(-FAR, right)]),
                    _ => Want::within([(right, FAR)]),
                };
                (*example, allowed)
            };
            let depth = if entry <= self.effort.width { depth - 1 } else { 0 };
            let left = Part::Wanted(goal.iter().map(bound).collect(), depth);
            self.complete(rule, vec![left, Part::Shelved(entry)], best);
        }
    }

    pub(super) fn negate(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        let opposite = goal.iter().map(|(at, want)| (*at, i64::from(want.allows(0)).into()));
        self.complete(rule, vec![Part::Wanted(opposite.collect(), depth - 1)], best);
    }

    /// Takes the operand that decides the most examples, and none wrongly.
    pub(super) fn connect(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        let (shelf, decisive) = (self.shelf(rule.arguments[0]), i64::from(rule.op == Op::Or));
        let entries = shelf.entries(usize::MAX, best.left(rule, 1));
        self.spend(entries.len() * 2);
        let decided = |entry: Entry| {
            let mut decided = goal.iter().filter(|(at, _)| shelf.number(entry, *at) == decisive);
            let count =
                decided.try_fold(0, |n, (_, want)| want.allows(decisive).then_some(n + 1))?;
            (count > 0).then_some((Reverse(count), entry))
        };
        let mut operands: Vec<_> = entries.filter_map(decided).collect();
        operands.sort_unstable();
        for (rank, (_, entry)) in operands.into_iter().take(self.effort.width).enumerate() {
            let open = goal.iter().filter(|(at, _)| shelf.number(entry, *at) != decisive);
            let rest = Part::Wanted(open.cloned().collect(), depth - u32::from(rank > 0));
            self.complete(rule, vec![Part::Shelved(entry), rest], best);
        }
    }
}
