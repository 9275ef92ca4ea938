//! Joins leaves in a small decision tree.

use std::cmp::Reverse;

use sygus_lang::{Term, grow_stack};

use super::conditions::Conditions;
use super::information::information_table;
use super::leaves::Leaves;
use super::shape::Conditional;
use crate::function::set::Set;
use crate::job::Job;

/// About how many nodes of a tree it takes to settle one bit of the choice among leaves.
const NODES_PER_BIT: f32 = 1.5;
/// How many conditions are tried at the root. Each level below tries half as many.
const BREADTH: usize = 4;

pub(super) struct Decide<'a> {
    job: &'a Job,
    conditionals: &'a [Conditional],
    conditions: &'a Conditions,
    leaves: &'a Leaves,
    information: Vec<f32>,
}

impl Decide<'_> {
    /// A tree of at most `largest` nodes that is right on all `points` points.
    pub(super) fn tree(
        job: &Job,
        conditionals: &[Conditional],
        conditions: &Conditions,
        leaves: &Leaves,
        points: usize,
        largest: u32,
    ) -> Option<Term> {
        let information = information_table(points);
        let decide = Decide { job, conditionals, conditions, leaves, information };
        decide.subtree(&Set::of(points, |_| true), BREADTH, largest)
    }

    fn subtree(&self, points: &Set, breadth: usize, mut largest: u32) -> Option<Term> {
        if let Some(leaf) = self.leaves.covering(points) {
            return (leaf.term.size() <= largest).then(|| leaf.term.clone());
        }
        let (kinds, least) = self.kinds(points)?;
        if least / 2 > largest || self.job.stop.is_requested() {
            return None;
        }
        let mut best = None;
        for condition in self.splits(points, &kinds, breadth) {
            let grow = || self.split(points, condition, breadth.div_ceil(2), largest);
            if let Some(tree) = grow_stack(grow).filter(|tree| tree.size() <= largest) {
                (largest, best) = (tree.size() - 1, Some(tree));
            }
        }
        best
    }

    fn split(&self, points: &Set, condition: usize, breadth: usize, largest: u32) -> Option<Term> {
        let side = |truth| points.part(self.conditions.truths(condition), truth);
        let room = largest.checked_sub(self.conditions.size(condition))?;
        let then = self.subtree(&side(true), breadth, room)?;
        let otherwise = self.subtree(&side(false), breadth, room - then.size())?;
        Conditional::join(self.conditionals, &self.conditions.term(condition), [then, otherwise])
    }

    /// Covers `points` with few leaves. Gives the points that each of them alone covers, which are
    /// all that a condition needs to tell apart, and about the size of a tree with those leaves.
    fn kinds(&self, points: &Set) -> Option<(Vec<Set>, u32)> {
        let (mut rest, mut chosen) = (points.clone(), Vec::new());
        while !rest.is_empty() {
            let useful = self.leaves.kept.iter().map(|leaf| (rest.shared(&leaf.covers.0), leaf));
            let (_, widest) = (useful.filter(|&(count, _)| count > 0))
                .max_by_key(|&(count, leaf)| (count, Reverse(leaf.term.size())))?;
            rest = rest.part(&widest.covers.0, false);
            chosen.push(widest);
        }
        let mut kinds = Vec::new();
        for index in (0..chosen.len()).rev() {
            let others = chosen.iter().enumerate().filter(|&(other, _)| other != index);
            let own = others.fold(points.clone(), |own, (_, leaf)| own.part(&leaf.covers.0, false));
            if own.is_empty() {
                chosen.remove(index);
            } else {
                kinds.push(own);
            }
        }
        Some((kinds, chosen.iter().map(|leaf| leaf.term.size() + 2).sum()))
    }

    /// The conditions that promise the smallest trees, each dividing `points` in its own way.
    fn splits(&self, points: &Set, kinds: &[Set], breadth: usize) -> Vec<usize> {
        let (all, bits) = (points.len(), |count: u32| self.information[count as usize]);
        let totals: Vec<u32> = kinds.iter().map(Set::len).collect();
        let total: u32 = totals.iter().sum();
        let mut best: Vec<(f32, usize, Set)> = Vec::new();
        let (mut bar, mut tried) = (f32::INFINITY, 0);
        for condition in 0..self.conditions.len() {
            let size = self.conditions.size(condition) as f32;
            if size >= bar {
                break;
            }
            tried += 1;
            let truths = self.conditions.truths(condition);
            let (mut inside, mut sorted, mut divided) = (0, 0.0, 0);
            for (kind, &count) in kinds.iter().zip(&totals) {
                let within = kind.shared(truths);
                inside += within;
                sorted += bits(within) + bits(count - within);
                divided += u32::from(within != 0 && within != count);
            }
            let open = (bits(inside) + bits(total - inside) - sorted).max(0.0);
            // A leaf whose points fall on both sides is written twice.
            let cost = size + NODES_PER_BIT * open + 4.0 * divided as f32;
            if cost >= bar || [0, all].contains(&points.shared(truths)) {
                continue;
            }
            let is_idle = inside == 0 || inside == total;
            let cost = if is_idle { 2.0 * cost + 100.0 } else { cost };
            let sides = [true, false].map(|truth| points.part(truths, truth));
            if best.iter().all(|(.., side)| !sides.contains(side)) {
                let [side, _] = sides;
                best.insert(best.partition_point(|other| other.0 <= cost), (cost, condition, side));
                best.truncate(breadth);
                bar = best.get(breadth - 1).map_or(bar, |last| last.0);
            }
        }
        self.conditions.charge(self.job, tried, kinds.len() + 1);
        best.into_iter().map(|(_, condition, _)| condition).collect()
    }
}
