//! `str.substr` and `str.at` backwards: a source that holds the outputs, and where they are in it.

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Program, Term};

use super::goal::{FAR, Goal, Want, derived, number};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use super::shelf::{Entry, Shelf};
use super::text::{contains, places};

impl Search<'_> {
    pub(super) fn slice(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        if rule.op == Op::StrAt && goal.iter().any(|(_, want)| want.text().len() > 1) {
            return;
        }
        let shelf = self.shelf(rule.arguments[0]);
        let Search { effort, .. } = *self;
        let (mut seen, mut tried) = (FxHashSet::default(), 0);
        for source in shelf.entries(8 * effort.reach, best.room) {
            if shelf.size(source) > best.left(rule, 1) || tried > effort.reach || self.is_spent() {
                break;
            }
            self.spend(3);
            if !goal.iter().all(|(at, want)| contains(shelf.text(source, *at), want.text())) {
                continue;
            }
            tried += 1;
            self.spend(goal.iter().map(|(at, _)| 10 + shelf.text(source, *at).len() / 2).sum());
            let starts = starts(&shelf, source, goal);
            // Many sources only add to the end of another, which changes no position.
            let depth = match seen.insert(starts.clone()) {
                _ if shelf.size(source) == 1 => depth,
                true if seen.len() <= effort.width + 1 => depth - 1,
                _ => 0,
            };
            if rule.op == Op::StrAt {
                self.complete(rule, vec![Part::Shelved(source), Part::Wanted(starts, depth)], best);
                continue;
            }
            // An empty output can also come from the length, and then any start will do.
            let needed = starts.iter().zip(goal).filter(|(_, (_, want))| !want.text().is_empty());
            let fewer: Goal = needed.map(|(start, _)| start.clone()).collect();
            if fewer.len() < starts.len() {
                self.slice_from(rule, goal, (source, &fewer), depth, best);
            }
            self.slice_from(rule, goal, (source, &starts), depth, best);
        }
    }

    fn slice_from(
        &mut self,
        rule: &Rule,
        goal: &Goal,
        (source, starts): (Entry, &Goal),
        depth: u32,
        best: &mut Best,
    ) -> Option<()> {
        let shelf = self.shelf(rule.arguments[0]);
        let room = best.left(rule, shelf.size(source) + 1);
        let start = self.solve(rule.arguments[1], starts, depth, room)?;
        let offsets = self.numbers(&start)?;
        let lengths = derived(goal, |example, want| {
            let (offset, wanted) = (offsets[example], want.text().len() as i64);
            let available = shelf.text(source, example).len() as i64 - offset;
            Some(Want::within([match wanted {
                0 if offset < 0 || available <= 0 => (-FAR, FAR),
                0 => (-FAR, 0),
                _ if wanted == available => (wanted, FAR),
                _ => (wanted, wanted),
            }]))
        })?;
        let with = |length| vec![Part::Shelved(source), Part::Built(start.clone()), length];
        self.complete(rule, with(Part::Wanted(lengths.clone(), depth)), best);

        // The end is often easier to describe than the length.
        let subtraction = self.rules.of(rule.arguments[2]).iter().find(|other| {
            other.op == Op::Sub && other.arguments[1..] == rule.arguments[1..2] && depth > 0
        })?;
        let ends = derived(&lengths, |example, want| {
            let moved = |bound: i64| (bound + offsets[example]).clamp(-FAR, FAR);
            Some(Want::within(want.intervals().iter().map(|it| (moved(it.0), moved(it.1)))))
        })?;
        let mut length = Best::within(best.left(rule, shelf.size(source) + start.size()));
        let parts = vec![Part::Wanted(ends, depth), Part::Built(start.clone())];
        self.complete(subtraction, parts, &mut length);
        self.complete(rule, with(Part::Built(length.term?)), best);
        Some(())
    }

    /// The values of an integer term on all examples.
    fn numbers(&mut self, term: &Term) -> Option<Vec<i64>> {
        self.spend(term.size() as usize * (30 + 8 * self.inputs.len()));
        let parameters = self.rules.ladder.parameters();
        let mut program = Program::new(std::slice::from_ref(term), parameters);
        self.inputs.iter().map(|input| number(&program.value(input)?)).collect()
    }
}

/// Where each output starts in `source`. An empty one starts outside it.
fn starts(shelf: &Shelf, source: Entry, goal: &Goal) -> Goal {
    let start = |(example, want): &(usize, Want)| {
        let whole = shelf.text(source, *example);
        let allowed = match want.text() {
            [] => Want::within([(-FAR, -1), (whole.len() as i64, FAR)]),
            part => Want::within(places(whole, part).map(|at| (at as i64, at as i64))),
        };
        (*example, allowed)
    };
    goal.iter().map(start).collect()
}
