//! Bit-vector terms larger than those enumerated: the search goes down from the outputs through
//! invertible operators until it meets an enumerated term.
//!
//! A goal is a [`Pattern`] for each lane. It has an *effort*, about the number of terms that it may
//! look at, and hands smaller shares of that to its subgoals.

use std::cmp::Reverse;

use sygus_enumerate::Enumerator;
use sygus_lang::{Op, Value};

use super::inverse::{Inverse, Pattern};
use super::library::Derivation;
use super::stock::{Stock, matches};
use crate::job::Job;

const MOST_TERMS: usize = 1 << 21;
/// A goal with less effort is only looked up.
const LEAST_EFFORT: usize = 12;
/// How many terms are scanned for the cost of one use of an index.
const SCANNED: usize = 12;
/// How many of the smallest terms are tried beside an operand that is itself put together.
const SMALL_OPERANDS: usize = 8;
/// Likewise for `bvand` and `bvor`, of the terms that settle most bits for their size.
const COVERS: usize = 3;

pub(super) struct Meet<'a> {
    job: &'a Job,
    inverses: &'a [Inverse],
    enumerator: &'a Enumerator,
    stock: Stock,
}

struct Found {
    derivation: Derivation,
    size: u32,
    values: Vec<u64>,
}

/// An operator and its known operand, unless the rule fixes that, with a claim to effort.
struct Step<'a> {
    inverse: &'a Inverse,
    known: Option<usize>,
    share: usize,
}

impl<'a> Meet<'a> {
    /// A search on these lanes of the enumerator. A `brief` one reads few of its terms.
    pub(super) fn new(
        job: &'a Job,
        inverses: &'a [Inverse],
        enumerator: &'a Enumerator,
        lanes: &[usize],
        brief: bool,
    ) -> Meet<'a> {
        let terms = enumerator.kept(enumerator.ladder().start()).len().min(MOST_TERMS);
        let stock = Stock::new(enumerator, lanes, if brief { terms / 2 } else { terms });
        Meet { job, inverses, enumerator, stock }
    }

    /// A small term with these outputs, of at most `largest` nodes.
    pub(super) fn run(mut self, outputs: &[Value], largest: u32) -> Option<Derivation> {
        let care = self.inverses.first()?.ones();
        let exactly = |output: &Value| Some(Pattern { bits: output.as_bitvec()?.to_u64()?, care });
        let goal: Vec<Pattern> = outputs.iter().map(exactly).collect::<Option<_>>()?;
        Some(self.solve(&goal, self.stock.ids.len(), largest)?.derivation)
    }

    fn solve(&mut self, goal: &[Pattern], effort: usize, mut largest: u32) -> Option<Found> {
        self.job.charge((effort * (goal.len() + 6) / 32 + 1) as u64);
        let scanned = self.stock.up_to(largest).min(effort.max(1) * SCANNED);
        if let Some(term) = self.stock.matching(goal, scanned).next() {
            return Some(self.enumerated(term));
        }
        if effort < LEAST_EFFORT || largest < 2 || self.job.stop.is_requested() {
            return None;
        }
        let (mut best, mut steps) = (None, Vec::new());
        for inverse in self.inverses {
            if inverse.carries() && !goal.iter().all(|pattern| pattern.is_contiguous()) {
                continue;
            }
            let room = largest.saturating_sub(inverse.weight);
            let small = (0..self.stock.up_to(2).min(SMALL_OPERANDS)).map(|term| Step {
                inverse,
                known: Some(term),
                share: 1,
            });
            let pair = match (inverse.fixed, inverse.op) {
                (Some(_), _) => {
                    steps.push(Step { inverse, known: None, share: 8 });
                    None
                }
                (None, Op::BvShl | Op::BvLshr) => {
                    steps.extend(small);
                    None
                }
                (None, Op::BvAnd | Op::BvOr) => self.cover(inverse, goal, effort, room, &mut steps),
                (None, _) => {
                    steps.extend(small);
                    self.complement(inverse, goal, effort, room)
                }
            };
            if let Some([known, other]) = pair {
                let found = self.apply(inverse, self.enumerated(other), Some(known));
                (largest, best) = (found.size - 1, Some(found));
            }
        }
        let subgoal = |step: Step<'a>| Some((self.subgoal(&step, goal)?, step));
        let steps: Vec<_> = steps.into_iter().filter_map(subgoal).collect();
        let shares = steps.iter().map(|(_, step)| step.share).sum::<usize>().max(16) * 3 / 2;
        for (subgoal, Step { inverse, known, share }) in steps {
            let spent = inverse.weight + known.map_or(0, |term| self.stock.sizes[term]);
            if let Some(room) = largest.checked_sub(spent)
                && let Some(operand) = self.solve(&subgoal, effort * share / shares, room)
                && let found = self.apply(inverse, operand, known)
                && matches(goal, &found.values)
            {
                (largest, best) = (found.size - 1, Some(found));
            }
        }
        best
    }

    /// The smallest pair of terms, with `room` nodes between them, where one determines the other.
    fn complement(
        &mut self,
        inverse: &Inverse,
        goal: &[Pattern],
        effort: usize,
        mut room: u32,
    ) -> Option<[usize; 2]> {
        let cares: Vec<u64> = goal.iter().map(|pattern| pattern.care).collect();
        let terms = effort.min(self.stock.up_to(room));
        self.stock.prepare(&cares, terms);
        let (stock, index) = (&self.stock, self.stock.index(&cares)?);
        let has_slack = inverse.carries() && goal.iter().any(|pattern| pattern.slack() != 0);
        let mut best = None;
        // The unknown low bits are taken as all 0, then as all 1: with a carry and without.
        for fill in [0, u64::MAX].into_iter().take(1 + usize::from(has_slack)) {
            let filled: Vec<Pattern> =
                goal.iter().map(|p| Pattern { bits: p.bits | p.slack() & fill, ..*p }).collect();
            for known in 0..terms {
                if 2 * stock.sizes[known] > room {
                    break;
                }
                let wanted = (filled.iter().zip(stock.values(known))).map(|(&pattern, &value)| {
                    inverse.backwards(pattern, value).map_or(0, |p| p.bits)
                });
                if let Some(other) = index.find(wanted)
                    && stock.sizes[known] + stock.sizes[other] <= room
                    && self.meets(inverse, goal, [known, other])
                {
                    room = stock.sizes[known] + stock.sizes[other] - 1;
                    best = Some([known, other]);
                }
            }
        }
        best
    }

    /// Likewise for `bvand` and `bvor`, where each operand must leave the wanted bits possible.
    /// The operands that settle the most bits become `steps`.
    fn cover(
        &self,
        inverse: &'a Inverse,
        goal: &[Pattern],
        effort: usize,
        mut room: u32,
        steps: &mut Vec<Step<'a>>,
    ) -> Option<[usize; 2]> {
        let stock = &self.stock;
        let forced = |p: &Pattern| match inverse.op {
            Op::BvAnd => Pattern { bits: p.bits, care: p.bits },
            _ => Pattern { bits: 0, care: p.care & !p.bits },
        };
        let forced: Vec<Pattern> = goal.iter().map(forced).collect();
        let scanned = stock.up_to(room.saturating_sub(1)).min(effort * SCANNED / 2);
        let settled = |term: usize| -> u32 {
            let lanes = goal.iter().zip(stock.values(term));
            let rest = |p: Pattern, value| inverse.backwards(p, value).map_or(p.care, |r| r.care);
            lanes.map(|(&p, &value)| (p.care & !rest(p, value)).count_ones()).sum()
        };
        let fitting = stock.matching(&forced, scanned).take(effort / 4 + SMALL_OPERANDS);
        let mut operands: Vec<(usize, u32)> = fitting.map(|term| (term, settled(term))).collect();
        operands.retain(|&(_, bits)| bits > 0);

        // One of a pair settles at least half of the open bits.
        let open: u32 =
            goal.iter().zip(&forced).map(|(p, f)| (p.care & !f.care).count_ones()).sum();
        let major = operands.iter().filter(|&&(_, bits)| 2 * bits >= open);
        let mut best = None;
        for &(known, bits) in major.take(effort * 4 / (operands.len() + 1) + 1) {
            let partners = operands
                .iter()
                .take_while(|&&(other, _)| stock.sizes[known] + stock.sizes[other] <= room);
            let mut partners = partners.filter(|&&(_, more)| bits + more >= open);
            if let Some(&(other, _)) =
                partners.find(|(o, _)| self.meets(inverse, goal, [known, *o]))
            {
                room = stock.sizes[known] + stock.sizes[other] - 1;
                best = Some([known, other]);
            }
        }
        operands.sort_by_key(|&(term, bits)| Reverse(bits * 64 / (stock.sizes[term] + 4)));
        let chosen = operands.iter().take(COVERS).zip(0..);
        steps.extend(chosen.map(|(&(term, _), rank)| Step {
            inverse,
            known: Some(term),
            share: 8 >> rank,
        }));
        best
    }

    fn meets(&self, inverse: &Inverse, goal: &[Pattern], [known, other]: [usize; 2]) -> bool {
        let operands = self.stock.values(other).iter().zip(self.stock.values(known));
        goal.iter().zip(operands).all(|(pattern, (&a, &b))| pattern.matches(inverse.forwards(a, b)))
    }

    fn known_value(&self, inverse: &Inverse, known: Option<usize>, lane: usize) -> u64 {
        known.map_or(inverse.fixed.unwrap_or(0), |term| self.stock.values(term)[lane])
    }

    /// What the step's unknown operand must be, if that is possible and a new question.
    fn subgoal(&self, step: &Step<'_>, goal: &[Pattern]) -> Option<Vec<Pattern>> {
        let wanted = |(lane, &pattern): (usize, &Pattern)| {
            step.inverse.backwards(pattern, self.known_value(step.inverse, step.known, lane))
        };
        goal.iter().enumerate().map(wanted).collect::<Option<Vec<_>>>().filter(|new| new != goal)
    }

    fn enumerated(&self, term: usize) -> Found {
        Found {
            derivation: Derivation::of(self.enumerator, self.stock.ids[term]),
            size: self.stock.sizes[term],
            values: self.stock.values(term).to_vec(),
        }
    }

    fn apply(&self, inverse: &Inverse, operand: Found, known: Option<usize>) -> Found {
        let Found { derivation, size, mut values } = operand;
        for (lane, value) in values.iter_mut().enumerate() {
            *value = inverse.forwards(*value, self.known_value(inverse, known, lane));
        }
        let known = known.map(|term| self.enumerated(term));
        let size = size + inverse.weight + known.as_ref().map_or(0, |known| known.size);
        let mut arguments = Vec::from_iter(known.map(|known| known.derivation));
        arguments.insert(inverse.unknown, derivation);
        Found { derivation: Derivation { production: inverse.production, arguments }, size, values }
    }
}
