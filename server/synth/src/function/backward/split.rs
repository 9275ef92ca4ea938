//! `ite` backwards: a condition that leaves two easier goals.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use sygus_enumerate::NonTerminalId;

use super::goal::{Goal, Want};
use super::rules::Rule;
use super::search::{Best, Part, Search};

/// Some of a goal's examples, a bit for each position.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Cases(Vec<u64>);

impl Cases {
    fn of(goal: &Goal, has: impl Fn(usize, &Want) -> bool) -> Cases {
        let word = |chunk: &[(usize, Want)]| {
            chunk.iter().rev().fold(0, |word, (at, want)| word << 1 | u64::from(has(*at, want)))
        };
        Cases(goal.chunks(64).map(word).collect())
    }

    fn has(&self, position: usize) -> bool {
        self.0[position / 64] >> (position % 64) & 1 == 1
    }

    fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn includes(&self, other: &Cases) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| other & !own == 0)
    }

    /// The goal on these examples, and on the others.
    fn divide(&self, goal: &Goal) -> [Goal; 2] {
        [true, false].map(|side| {
            let inside = goal.iter().enumerate().filter(|(at, _)| self.has(*at) == side);
            inside.map(|(_, demand)| demand.clone()).collect()
        })
    }
}

impl Search<'_> {
    pub(super) fn split(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        if goal.len() < 2 {
            return;
        }
        let covers = self.covers(rule.arguments[1], goal, best.left(rule, 2));
        let shelf = self.shelf(rule.arguments[0]);
        // Where both branches have the same grammar, a condition is as good as its opposite.
        let is_symmetric = rule.arguments[1] == rule.arguments[2];
        let (mut seen, mut conditions) = (FxHashSet::default(), Vec::new());
        for entry in shelf.entries(8 * self.effort.reach, best.left(rule, 2)) {
            self.spend(4 + goal.len());
            let yes = Cases::of(goal, |example, _| shelf.number(entry, example) == 1);
            if (1..goal.len()).contains(&yes.count()) && seen.insert(yes.clone()) {
                let no = Cases::of(goal, |example, _| shelf.number(entry, example) == 0);
                let is_covered = |side: &&Cases| covers.iter().any(|cover| cover.includes(side));
                let settled: usize =
                    [&yes, &no].into_iter().filter(is_covered).map(Cases::count).sum();
                self.spend(covers.len());
                seen.extend(is_symmetric.then_some(no));
                conditions.push((Reverse(settled), entry, yes));
            }
        }
        // Where no branch is on a shelf, a small condition is the likeliest to be meant.
        let width = self.effort.width;
        let smallest: Vec<_> = conditions.iter().take(2 * width).cloned().collect();
        conditions.sort_unstable();
        conditions.truncate(width);
        let others: Vec<_> = smallest.into_iter().filter(|it| !conditions.contains(it)).collect();
        for (rank, (_, entry, yes)) in conditions.into_iter().chain(others).enumerate() {
            let depth = depth - u32::from(rank > 0);
            let [then, otherwise] = yes.divide(goal).map(|side| Part::Wanted(side, depth));
            self.complete(rule, vec![Part::Shelved(entry), then, otherwise], best);
        }
        let proper = covers.iter().find(|cover| (1..goal.len()).contains(&cover.count()));
        if let Some(cover) = proper.filter(|_| depth > 1) {
            self.split_off(rule, goal, cover, depth - 1, best);
        }
    }

    /// Searches for a condition that holds on just `cases`, or on just the others.
    fn split_off(&mut self, rule: &Rule, goal: &Goal, cases: &Cases, depth: u32, best: &mut Best) {
        for side in [true, false] {
            let truth = |(at, (example, _)): (usize, &(usize, Want))| {
                (*example, i64::from(cases.has(at) == side).into())
            };
            let [inside, outside] = cases.divide(goal);
            let (then, otherwise) = if side { (inside, outside) } else { (outside, inside) };
            let goals = [goal.iter().enumerate().map(truth).collect(), then, otherwise];
            self.complete(rule, goals.map(|goal| Part::Wanted(goal, depth)).into(), best);
        }
    }

    /// The largest sets of examples that one shelved term meets, or that want the same.
    fn covers(&mut self, from: NonTerminalId, goal: &Goal, room: u32) -> Vec<Cases> {
        let shelf = self.shelf(from);
        let (encoded, entries) = (shelf.encode(goal), shelf.entries(8 * self.effort.reach, room));
        self.spend((entries.len() + goal.len()) * (3 + goal.len() / 2));
        let met =
            entries.map(|it| Cases::of(&encoded, |at, want| want.allows(shelf.number(it, at))));
        let alike = goal.iter().map(|(_, own)| Cases::of(goal, |_, want| want == own));
        let mut all = Vec::from_iter(met.chain(alike).collect::<FxHashSet<_>>());
        all.sort_by_cached_key(|cases| (Reverse(cases.count()), cases.clone()));
        let mut largest: Vec<Cases> = Vec::new();
        for cases in all {
            if largest.len() < 32 + goal.len() && !largest.iter().any(|it| it.includes(&cases)) {
                largest.push(cases);
            }
        }
        largest
    }
}
