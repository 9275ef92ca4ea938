//! `str.++` backwards: where to cut the outputs.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use sygus_enumerate::NonTerminalId;
use sygus_lang::Value;

use super::goal::{Goal, Want};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use super::text::{common_prefix, places};

/// For each example of a goal, the length of the part before the cut.
type Cut = Vec<usize>;

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl Search<'_> {
    pub(super) fn concatenate(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        self.distribute(rule, &[], goal, depth, best);
    }

    /// Divides `rest` among the arguments that follow `done`.
    fn distribute(&mut self, rule: &Rule, done: &[Part], rest: &Goal, depth: u32, best: &mut Best) {
        let open = &rule.arguments[done.len()..];
        if open.len() == 1 {
            return self.complete(
                rule,
                [done, &[Part::Wanted(rest.clone(), depth)]].concat(),
                best,
            );
        }
        let whole: Cut = rest.iter().map(|(_, want)| want.text().len()).collect();
        let filled = whole.iter().filter(|&&length| length > 0).count();
        let trivial = [vec![0; rest.len()], whole];
        let room = best.left(rule, 1);
        let kinds = [
            self.shelved_ends(open[0], End::Front, rest, room),
            self.copied_runs(rest),
            self.shelved_ends(open[open.len() - 1], End::Back, rest, room),
        ];
        // The best cut of each kind is free, unless it only picks at a few examples.
        let is_broad = |cut: &&Cut| {
            trivial
                .iter()
                .all(|end| 2 * cut.iter().zip(end).filter(|(a, b)| a != b).count() >= filled.max(1))
        };
        let free = kinds.iter().filter_map(|cuts| cuts.iter().find(is_broad));
        let mut cuts: Vec<(Cut, u32)> = free.map(|cut| (cut.clone(), depth)).collect();
        let doubtful = self.separators(rest).into_iter().chain(kinds.into_iter().flatten());
        cuts.extend(doubtful.map(|cut| (cut, depth.saturating_sub(1))));
        let mut seen = FxHashSet::default();
        // An empty argument helps only if the grammar has no way around it.
        if rule.arguments == [rule.production.nonterminal; 2] {
            seen.extend(trivial);
        } else {
            cuts.extend(trivial.map(|cut| (cut, depth.saturating_sub(1))));
        }
        for (cut, depth) in cuts {
            if self.is_spent() || !seen.insert(cut.clone()) {
                continue;
            }
            let sides = rest.iter().zip(cut).map(|((example, want), at)| {
                let (head, tail) = want.text().split_at(at);
                ((*example, Want::from(head)), (*example, Want::from(tail)))
            });
            let (head, tail): (Goal, Goal) = sides.unzip();
            self.spend(rest.iter().map(|(_, want)| 10 + want.text().len() / 4).sum());
            let done = [done, &[Part::Wanted(head, depth)]].concat();
            self.distribute(rule, &done, &tail, depth, best);
        }
    }

    /// Cuts that leave a shelved term at one end: the longest, then the longest of each size.
    fn shelved_ends(&mut self, from: NonTerminalId, end: End, goal: &Goal, room: u32) -> Vec<Cut> {
        let shelf = self.shelf(from);
        let entries = shelf.entries(usize::MAX, room);
        self.spend(entries.len());
        let taken = |entry| {
            goal.iter().try_fold(0, |taken, (example, want)| {
                let (whole, part) = (want.text(), shelf.text(entry, *example));
                let spare = whole.len().checked_sub(part.len())?;
                let aligned = &whole[if end == End::Front { 0 } else { spare }..];
                (common_prefix(aligned, part) == part.len()).then_some(taken + part.len())
            })
        };
        let mut fitting: Vec<_> = entries.filter_map(|e| Some((taken(e)?, e))).collect();
        let mut record = 0;
        let records = fitting.iter().filter(|(taken, _)| {
            *taken > record && {
                record = *taken;
                true
            }
        });
        let mut chosen: Vec<_> = records.copied().collect();
        chosen.reverse();
        chosen.dedup_by_key(|(_, entry)| shelf.size(*entry));
        fitting.sort_by_key(|&(taken, entry)| (Reverse(taken), entry));
        chosen.extend(fitting.into_iter().take(self.effort.width));
        let cut = |(_, entry)| {
            let at = |(example, want): &(usize, Want)| match end {
                End::Front => shelf.text(entry, *example).len(),
                End::Back => want.text().len() - shelf.text(entry, *example).len(),
            };
            goal.iter().map(at).collect()
        };
        chosen.into_iter().map(cut).collect()
    }

    /// Cuts after the longest beginning that is copied from one input. Chance can lengthen that on
    /// some examples, so the shortest of those lengths is tried on all.
    fn copied_runs(&mut self, goal: &Goal) -> Vec<Cut> {
        let mut cuts = Vec::new();
        for parameter in 0..self.rules.ladder.parameters().len() {
            let run = |(example, want): &(usize, Want)| {
                let input = self.inputs[*example][parameter].as_text()?;
                self.work += 2 * input.len() as u64;
                let runs = (0..input.len()).map(|at| common_prefix(&input[at..], want.text()));
                Some(runs.max().unwrap_or(0))
            };
            if let Some(cut) = goal.iter().map(run).collect::<Option<Cut>>() {
                let shortest = vec![cut.iter().copied().min().unwrap_or(0); cut.len()];
                cuts.extend([cut, shortest]);
            }
        }
        cuts.sort_by_key(|cut| Reverse(cut.iter().sum::<usize>()));
        cuts
    }

    /// Cuts before the first and the last place of a literal or an input that is in every output.
    fn separators(&mut self, goal: &Goal) -> Vec<Cut> {
        let (inputs, literals) = (self.inputs, &self.rules.literals);
        let parameters = self.rules.ladder.parameters().len();
        let mut cuts = Vec::new();
        for index in 0..parameters + literals.len() {
            let outermost = |(example, want): &(usize, Want)| {
                let middle = match inputs[*example].get(index) {
                    Some(input) => Value::as_text(input)?,
                    None => &literals[index - parameters],
                };
                self.work += want.text().len() as u64 / 2;
                let mut places = places(want.text(), middle);
                let first = places.next()?;
                Some((first, places.next_back().unwrap_or(first)))
            };
            let found: Option<(Cut, Cut)> = goal.iter().map(outermost).collect();
            cuts.extend(found.into_iter().flat_map(<[Cut; 2]>::from));
        }
        cuts
    }
}
