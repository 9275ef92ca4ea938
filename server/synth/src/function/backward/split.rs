//! `ite` backwards: a condition that leaves two easier goals.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use sygus_enumerate::NonTerminalId;

use super::goal::{Goal, Want};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use crate::function::set::Set;

/// The positions in `goal` of the examples for which `has` holds.
fn cases_where(goal: &Goal, has: impl Fn(usize, &Want) -> bool) -> Set {
    Set::of(goal.len(), |position| has(goal[position].0, &goal[position].1))
}

/// The goal on the examples at `cases`, and on the others.
fn divide(goal: &Goal, cases: &Set) -> [Goal; 2] {
    [true, false].map(|side| {
        let inside = goal.iter().enumerate().filter(|(at, _)| cases.contains(*at) == side);
        inside.map(|(_, demand)| demand.clone()).collect()
    })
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
            let yes = cases_where(goal, |example, _| shelf.number(entry, example) == 1);
            if (1..goal.len() as u32).contains(&yes.len()) && seen.insert(yes.clone()) {
                let no = cases_where(goal, |example, _| shelf.number(entry, example) == 0);
                let is_covered = |side: &&Set| covers.iter().any(|cover| side.is_within(&cover.0));
                let settled: u32 = [&yes, &no].into_iter().filter(is_covered).map(Set::len).sum();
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
            let [then, otherwise] = divide(goal, &yes).map(|side| Part::Wanted(side, depth));
            self.complete(rule, vec![Part::Shelved(entry), then, otherwise], best);
        }
        let proper = covers.iter().find(|cover| (1..goal.len() as u32).contains(&cover.len()));
        if let Some(cover) = proper.filter(|_| depth > 1) {
            self.split_off(rule, goal, cover, depth - 1, best);
        }
    }

    /// Searches for a condition that holds on just `cases`, or on just the others.
    fn split_off(&mut self, rule: &Rule, goal: &Goal, cases: &Set, depth: u32, best: &mut Best) {
        for side in [true, false] {
            let truth = |(at, (example, _)): (usize, &(usize, Want))| {
                (*example, i64::from(cases.contains(at) == side).into())
            };
            let [inside, outside] = divide(goal, cases);
            let (then, otherwise) = if side { (inside, outside) } else { (outside, inside) };
            let goals = [goal.iter().enumerate().map(truth).collect(), then, otherwise];
            self.complete(rule, goals.map(|goal| Part::Wanted(goal, depth)).into(), best);
        }
    }

    /// The largest sets of examples that one shelved term meets, or that want the same.
    fn covers(&mut self, from: NonTerminalId, goal: &Goal, room: u32) -> Vec<Set> {
        let shelf = self.shelf(from);
        let (encoded, entries) = (shelf.encode(goal), shelf.entries(8 * self.effort.reach, room));
        self.spend((entries.len() + goal.len()) * (3 + goal.len() / 2));
        let met =
            entries.map(|it| cases_where(&encoded, |at, want| want.allows(shelf.number(it, at))));
        let alike = goal.iter().map(|(_, own)| cases_where(goal, |_, want| want == own));
        let mut all = Vec::from_iter(met.chain(alike).collect::<FxHashSet<_>>());
        all.sort_by_cached_key(|cases| (Reverse(cases.len()), cases.clone()));
        let mut largest: Vec<Set> = Vec::new();
        for cases in all {
            if largest.len() < 32 + goal.len() && !largest.iter().any(|it| cases.is_within(&it.0)) {
                largest.push(cases);
            }
        }
        largest
    }
}
