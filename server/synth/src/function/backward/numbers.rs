//! Sums, lengths and numerals backwards.

use sygus_lang::Op;

use super::goal::{FAR, Goal, Interval, Want, derived};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use super::shelf::{Entry, Shelf};

/// A sum or a difference, of which the operand at `known` is taken from a shelf.
struct Equation<'a> {
    rule: &'a Rule,
    known: usize,
    shelf: &'a Shelf,
}

impl Equation<'_> {
    /// The values of the other operand that put the result in an interval.
    fn solved(&self, entry: Entry, example: usize, (low, high): Interval) -> Interval {
        let given = self.shelf.number(entry, example);
        let (low, high) = match (self.rule.op, self.known) {
            (Op::Add, _) => (low - given, high - given),
            (_, 0) => (given - high, given - low),
            _ => (low + given, high + given),
        };
        (low.clamp(-FAR, FAR), high.clamp(-FAR, FAR))
    }

    fn remainder(&self, entry: Entry, goal: &Goal) -> Goal {
        let solve = |(example, want): &(usize, Want)| {
            let intervals = want.intervals().iter().map(|&it| self.solved(entry, *example, it));
            (*example, Want::within(intervals))
        };
        goal.iter().map(solve).collect()
    }

    fn parts(&self, entry: Entry, other: Part) -> Vec<Part> {
        let mut parts = vec![Part::Shelved(entry), other];
        parts.swap(0, self.known);
        parts
    }
}

impl Search<'_> {
    pub(super) fn add(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        // An offset reads best after what it moves.
        for known in [1, 0].into_iter().take(if rule.production.is_symmetric() { 1 } else { 2 }) {
            let equation = Equation { rule, known, shelf: &self.shelf(rule.arguments[known]) };
            self.add_shelved(&equation, goal, best);
            if depth > 1 {
                self.add_deduced(&equation, goal, depth, best);
            }
            self.count_up(&equation, goal, depth, best);
        }
    }

    fn add_shelved(&mut self, equation: &Equation<'_>, goal: &Goal, best: &mut Best) {
        let Equation { rule, known, shelf } = *equation;
        let others = self.shelf(rule.arguments[1 - known]);
        for entry in shelf.entries(self.effort.reach, best.room) {
            let room = best.left(rule, shelf.size(entry));
            if room == 0 {
                break;
            }
            let moved = |example, interval| equation.solved(entry, example, interval);
            if let Some(other) = others.find(goal, moved, room, &mut self.work) {
                self.complete(rule, equation.parts(entry, Part::Shelved(other)), best);
            }
        }
    }

    /// Sums in sums multiply the goals fastest, so they cost more depth than other operands.
    fn add_deduced(&mut self, equation: &Equation<'_>, goal: &Goal, depth: u32, best: &mut Best) {
        let Equation { rule, known, shelf } = *equation;
        let rules = self.rules.of(rule.arguments[1 - known]);
        for entry in shelf.entries(self.effort.reach / 4, best.room) {
            let is_leaf = shelf.size(entry) == 1;
            if !is_leaf && depth < 3 || self.is_spent() {
                break;
            }
            self.spend(8 * goal.len());
            let rest = equation.remainder(entry, goal);
            let mut other = Best::within(best.left(rule, shelf.size(entry)));
            for inner in rules.iter().filter(|it| matches!(it.op, Op::StrIndexOf | Op::StrToInt)) {
                self.invert(inner, &rest, if is_leaf { depth } else { depth - 2 }, &mut other);
            }
            if let Some(term) = other.term {
                self.complete(rule, equation.parts(entry, Part::Built(term)), best);
            }
            if is_leaf && depth > 2 {
                self.complete(rule, equation.parts(entry, Part::Wanted(rest, 1)), best);
            }
        }
    }

    /// Reaches one number for all examples by the longest stride on the shelf.
    fn count_up(&mut self, equation: &Equation<'_>, goal: &Goal, depth: u32, best: &mut Best) {
        let Equation { rule, shelf, .. } = *equation;
        let Some(((first, want), rest)) = goal.split_first() else { return };
        let Some(number) = want.plainest() else { return };
        if !rest.iter().all(|(_, want)| want.allows(number)) {
            return;
        }
        let entries = shelf.entries(8 * self.effort.reach, best.room);
        self.spend(entries.len());
        let is_constant = |&entry: &Entry| {
            rest.iter().all(|(at, _)| shelf.number(entry, *at) == shelf.number(entry, *first))
        };
        let left = |entry: Entry| equation.solved(entry, *first, (number, number)).0.abs();
        let stride = entries.filter(is_constant).min_by_key(|&entry| left(entry));
        // Each stride needs a node, which keeps a huge number from using up the fuel.
        let arrives = |&entry: &Entry| {
            let gain = number.abs() - left(entry);
            gain > 0 && number.abs() / gain <= i64::from(best.room.min(1000))
        };
        if let Some(entry) = stride.filter(arrives) {
            let rest = Part::Wanted(equation.remainder(entry, goal), depth);
            self.complete(rule, equation.parts(entry, rest), best);
        }
    }

    pub(super) fn measure(&mut self, rule: &Rule, goal: &Goal, _depth: u32, best: &mut Best) {
        let shelf = self.shelf(rule.arguments[0]);
        let mut entries = shelf.entries(8 * self.effort.reach, best.left(rule, 0));
        self.spend(entries.len() / 2);
        let fits = |&entry: &Entry| {
            goal.iter().all(|(at, want)| want.allows(shelf.text(entry, *at).len() as i64))
        };
        if let Some(entry) = entries.find(fits) {
            self.complete(rule, vec![Part::Shelved(entry)], best);
        }
    }

    pub(super) fn print_number(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        let numbers = derived(goal, |_, want| {
            let digits = want.text().iter().map(|&code| char::from_u32(code)?.to_digit(10));
            match digits.collect::<Option<Vec<u32>>>()?[..] {
                [] => Some(Want::within([(-FAR, -1)])),
                [0, _, ..] => None,
                ref digits => (digits.len() <= 18)
                    .then(|| digits.iter().fold(0, |n, &digit| 10 * n + i64::from(digit)).into()),
            }
        });
        if let Some(numbers) = numbers {
            self.complete(rule, vec![Part::Wanted(numbers, depth)], best);
        }
    }

    pub(super) fn read_number(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        let numerals = derived(goal, |_, want| {
            let digits = match *want.intervals() {
                [(-1, -1)] => String::new(),
                [(low @ 0.., high)] if low == high => low.to_string(),
                _ => return None,
            };
            Some(Want::Text(digits.chars().map(u32::from).collect()))
        });
        if let Some(numerals) = numerals {
            self.complete(rule, vec![Part::Wanted(numerals, depth - 1)], best);
        }
    }
}
