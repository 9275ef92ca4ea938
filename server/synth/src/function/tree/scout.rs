//! The search for leaves. It enumerates on a small sample of the points, and only the terms that
//! do well there are evaluated on the rest.

use rustc_hash::FxHashMap;
use sygus_enumerate::{Column, Expected};

use super::inverse::Inverses;
use super::leaves::Leaves;
use super::library::{Derivation, Growth, Library};
use super::meet::Meet;
use super::points::Points;
use crate::function::set::Set;
use crate::job::Job;

/// The points of a sample, and the most that a term which is wrong elsewhere adds to it.
const SAMPLE: usize = 12;
const ADDED: usize = 4;
/// The most verdicts on outputs to remember, and what one costs in units of work.
const VERDICTS: usize = 1 << 20;
const VERDICT_WORK: u64 = 8;
/// How many single points a round may search backwards from in vain.
const MISSES: usize = 3;
/// The largest term to put together backwards for the whole sample.
const LARGEST: u32 = 100;

pub(super) struct Scout {
    /// Whether a term is of use though it is right on only some points.
    takes_parts: bool,
    sample: Sample,
    /// Where the next round of backward searches starts among the sample's points.
    turn: usize,
}

/// A point's position in the sample is its *lane*.
struct Sample {
    points: Vec<usize>,
    library: Library,
    judge: Judge,
    /// For each lane, the most lanes that a term was right on along with it.
    widest: Vec<u32>,
}

struct Judge {
    expected: Option<Expected>,
    /// By lane and word, where the output is not forced.
    verdicts: FxHashMap<(usize, u64), bool>,
}

impl Sample {
    fn new(job: &Job, chosen: Vec<usize>, leaves: &Leaves, points: &Points) -> Sample {
        let inputs: Vec<_> = chosen.iter().map(|&point| points.inputs[point].clone()).collect();
        let mut library = Library::new(job, &leaves.ladder, &inputs);
        let outputs = points.outputs(chosen.iter().copied());
        let expected = outputs.map(|outputs| library.enumerator.expect(&outputs));
        let judge = Judge { expected, verdicts: FxHashMap::default() };
        Sample { widest: vec![0; chosen.len()], points: chosen, library, judge }
    }
}

impl Judge {
    #[inline]
    fn accepts(&mut self, column: Column<'_>, lane: usize, ask: impl FnOnce() -> bool) -> bool {
        match &self.expected {
            Some(expected) => column.agrees_on(expected, lane),
            None if column.bits().is_some() => ask(),
            None => {
                if self.verdicts.len() > VERDICTS {
                    self.verdicts.clear();
                }
                *self.verdicts.entry((lane, column.words()[lane])).or_insert_with(ask)
            }
        }
    }
}

impl Scout {
    pub(super) fn new(job: &Job, takes_parts: bool, leaves: &Leaves, points: &Points) -> Scout {
        let sample = Sample::new(job, (0..points.len().min(SAMPLE)).collect(), leaves, points);
        Scout { takes_parts, sample, turn: 0 }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.sample.library.is_spent
    }

    /// Takes note that a candidate was wrong on the points at `missed`.
    pub(super) fn heed(&mut self, job: &Job, missed: &[usize], leaves: &Leaves, points: &Points) {
        let mut chosen = self.sample.points.clone();
        let is_stale = missed.iter().any(|point| chosen.contains(point));
        if !self.takes_parts {
            chosen.extend(missed.iter().filter(|p| !self.sample.points.contains(p)).take(ADDED));
        }
        if is_stale || !self.takes_parts {
            self.sample = Sample::new(job, chosen, leaves, points);
        }
    }

    /// Starts on a new sample if some point is served worse than all of this one, and by leaves
    /// that cover at most `most` points. Says whether it did.
    pub(super) fn refocus(
        &mut self,
        job: &Job,
        most: u32,
        leaves: &Leaves,
        points: &Points,
    ) -> bool {
        let least = self.sample.points.iter().map(|&point| leaves.reach(point)).min();
        let is_neglected = |point| leaves.reach(point) <= most && Some(leaves.reach(point)) < least;
        if !self.takes_parts || !(0..points.len()).any(is_neglected) {
            return false;
        }
        let mut chosen: Vec<usize> = (0..points.len()).collect();
        chosen.sort_by_key(|&point| leaves.reach(point));
        // The rest are in random order, and keep terms apart that agree on the odd ones.
        chosen[SAMPLE.min(points.len()) * 2 / 3..].sort_unstable();
        chosen.truncate(SAMPLE);
        self.sample = Sample::new(job, chosen, leaves, points);
        true
    }

    /// Enumerates for one turn. It finds only a term that is right on every point.
    pub(super) fn forwards(
        &mut self,
        job: &Job,
        budget: u64,
        leaves: &mut Leaves,
        points: &mut Points,
    ) -> Growth {
        loop {
            let Sample { points: chosen, library, judge, widest } = &mut self.sample;
            let growth = library.grow(job, budget, |kept| {
                let mut is_right = |lane: usize| {
                    judge.accepts(kept.values, lane, || {
                        job.charge(VERDICT_WORK);
                        points.accepts(chosen[lane], kept.values.value(lane))
                    })
                };
                if !self.takes_parts {
                    return (0..chosen.len()).rev().all(is_right);
                }
                let lanes =
                    (0..chosen.len()).fold(0u32, |set, l| set | u32::from(is_right(l)) << l);
                lanes != 0 && widens(widest, lanes)
            });
            let Growth::Found(id) = growth else { return growth };
            let covers = leaves.offer(Derivation::of(&library.enumerator, id), points);
            if covers.len() as usize == points.len() {
                return growth;
            }
            if self.learns_from(job, &covers, leaves, points) {
                return Growth::Paused;
            }
        }
    }

    /// Whether a new leaf has made the sample change.
    fn learns_from(&mut self, job: &Job, covers: &Set, leaves: &Leaves, points: &Points) -> bool {
        if self.takes_parts {
            return self.refocus(job, 0, leaves, points);
        }
        let missed: Vec<usize> = (0..points.len()).filter(|&p| !covers.contains(p)).collect();
        let is_new = missed.iter().any(|point| !self.sample.points.contains(point));
        if is_new {
            self.heed(job, &missed, leaves, points);
        }
        is_new
    }

    /// Works back from the outputs: of the whole sample, or of the single points that are served
    /// worst, since a wide output is seldom met by chance. Says whether the sample has changed.
    pub(super) fn backwards(
        &mut self,
        job: &Job,
        inverses: &Inverses,
        leaves: &mut Leaves,
        points: &mut Points,
    ) -> bool {
        let Sample { points: chosen, library: Library { enumerator, .. }, .. } = &self.sample;
        let Some(outputs) = points.outputs(chosen.iter().copied()) else { return false };
        let mut lanes: Vec<usize> = (0..chosen.len()).collect();
        let whole = Meet::new(job, inverses, enumerator, &lanes, self.takes_parts);
        let covers = whole.run(&outputs, LARGEST).map(|found| leaves.offer(found, points));
        if !self.takes_parts {
            return covers.is_some_and(|covers| self.learns_from(job, &covers, leaves, points));
        }
        self.turn = (self.turn + MISSES) % lanes.len();
        lanes.rotate_left(self.turn);
        lanes.sort_by_key(|&lane| leaves.reach(chosen[lane]));
        // Far above what enumeration reaches, a term for one point is unlikely to serve another.
        let largest = 2 * enumerator.progress().size.0 + 3;
        let mut misses = 0;
        for lane in lanes {
            let before = leaves.reach(chosen[lane]);
            if before > 2 {
                continue;
            }
            let single = Meet::new(job, inverses, enumerator, &[lane], false);
            if let Some(found) = single.run(&outputs[lane..=lane], largest) {
                leaves.offer(found, points);
            }
            misses += usize::from(leaves.reach(chosen[lane]) == before);
            if misses == MISSES {
                break;
            }
        }
        self.refocus(job, 0, leaves, points)
    }
}

/// Records a term that is right on `lanes`, and says whether it is the widest yet on one of them.
fn widens(widest: &mut [u32], lanes: u32) -> bool {
    let count = lanes.count_ones();
    let mut is_wider = false;
    for (lane, widest) in widest.iter_mut().enumerate() {
        if lanes >> lane & 1 == 1 && count > *widest {
            (*widest, is_wider) = (count, true);
        }
    }
    is_wider
}
