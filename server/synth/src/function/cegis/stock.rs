//! The terms of one target, in HEnum's order, and the one that is being tried.

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashMap;
use sygus_enumerate::{Enumerator, Expected, Kept, Ladder, Options, Stop, TermId};
use sygus_lang::{Op, Program, Term, Value};

use super::NAME;
use crate::job::Job;

/// The work of a test on a point that the enumerator lacks, and of building the term for it.
const LATE_TEST: u64 = 5;
const BUILDING: u64 = 60;
/// The least work between two of the enumerator's polls.
const POLL: u64 = 300;
/// The terms that one call looks through among those built already.
const STRIDE: u32 = 4096;
/// How many points that were missed become inputs at a restart.
const MOST_MISSED: usize = 16;

pub(super) enum Seek {
    /// The term at this position is chosen.
    Found(u32),
    /// There is none before this position.
    NoneBefore(u32),
    Ended,
}

pub(super) struct Stock {
    pub(super) ladder: Ladder,
    /// The inputs on which the target is called, each with its output if a lesson states that.
    points: Vec<(Vec<Value>, Option<Value>)>,
    positions: FxHashMap<Vec<Value>, usize>,
    /// Inputs that depend on a guess, and that the enumerator lacked.
    missed: Vec<Vec<Value>>,
    enumerator: Enumerator,
    /// How many of the points the enumerator has.
    lanes: usize,
    /// The stated outputs, and the lanes that have one.
    stated: Option<(Expected, Vec<usize>)>,
    chosen: Option<(TermId, Option<Program>)>,
    pub(super) end: Option<Stop>,
    /// Whether a term was turned down for a value that a solver might choose otherwise.
    pub(super) met_undefined: bool,
    reported: u64,
    /// What it has done, and how much of that was not building terms.
    pub(super) work: u64,
    pub(super) other_work: u64,
}

impl Stock {
    pub(super) fn new(ladder: Ladder, options: Options) -> Stock {
        Stock {
            enumerator: Enumerator::new(&ladder, &[], options),
            ladder,
            points: Vec::new(),
            positions: FxHashMap::default(),
            missed: Vec::new(),
            lanes: 0,
            stated: None,
            chosen: None,
            end: None,
            met_undefined: false,
            reported: 0,
            work: 0,
            other_work: 0,
        }
    }

    /// Whether columns hold the values of its terms. They cannot match regular expressions.
    pub(super) fn has_columns(&self) -> bool {
        let matches = |term: &Term| {
            matches!(term.as_app(), Some((Op::StrInRe | Op::StrReplaceRe | Op::StrReplaceReAll, _)))
        };
        !self.ladder.productions().any(|(_, p)| p.template.inline().subterms().iter().any(matches))
    }

    /// The position of `input` among the points. It is added if it is new.
    pub(super) fn point(&mut self, input: Vec<Value>) -> usize {
        *self.positions.entry(input).or_insert_with_key(|input| {
            self.points.push((input.clone(), None));
            self.points.len() - 1
        })
    }

    /// From the next restart on, only terms with this output are chosen.
    pub(super) fn state(&mut self, point: usize, output: Value) {
        self.points[point].1 = Some(output);
    }

    /// Whether the enumerator lacks an input that matters, so that it may drop the answer.
    pub(super) fn is_stale(&self) -> bool {
        self.lanes < self.points.len() || !self.missed.is_empty()
    }

    pub(super) fn restart(&mut self, options: Options, has_columns: bool) {
        for input in std::mem::take(&mut self.missed) {
            self.point(input);
        }
        let points = if has_columns { &self.points[..] } else { &[] };
        let inputs = Vec::from_iter(points.iter().map(|(input, _)| input.clone()));
        self.enumerator = Enumerator::new(&self.ladder, &inputs, options);
        self.stated = points.iter().find_map(|(_, output)| output.as_ref()).map(|filler| {
            let outputs =
                points.iter().map(|(_, output)| output.as_ref().unwrap_or(filler).clone());
            let lanes = (0..points.len()).rev().filter(|&lane| points[lane].1.is_some());
            (self.enumerator.expect(&Vec::from_iter(outputs)), lanes.collect())
        });
        (self.lanes, self.chosen, self.end, self.reported) = (inputs.len(), None, None, 0);
        self.spend(BUILDING + 4 * inputs.len() as u64);
    }

    /// Chooses the first term at `from` or later, and before `limit`, that has the stated outputs.
    pub(super) fn seek(&mut self, job: &Job, from: u32, limit: u32) -> Seek {
        let Stock { enumerator, stated, .. } = self;
        let start = self.ladder.start();
        let agrees = |kept: &Kept<'_>| {
            stated.as_ref().is_none_or(|(outputs, lanes)| {
                lanes.iter().all(|&lane| kept.values.agrees_on(outputs, lane))
            })
        };
        let mut position = from;
        while let Some(kept) = enumerator.kept_at(start, position) {
            if position >= limit.min(from.saturating_add(STRIDE)) {
                self.spend(u64::from(position - from) / 4);
                return Seek::NoneBefore(position);
            }
            if agrees(&kept) {
                self.chosen = Some((kept.id, None));
                return Seek::Found(position);
            }
            position += 1;
        }
        if self.end.is_some() {
            return Seek::Ended;
        }
        if position >= limit {
            return Seek::NoneBefore(position);
        }
        let (before, mut is_found) = (enumerator.progress().built, false);
        let visit = |kept: Kept<'_>| {
            if kept.nonterminal != start {
                return Continue(());
            }
            is_found = agrees(&kept);
            position += u32::from(!is_found);
            if is_found || position >= limit { Break(()) } else { Continue(()) }
        };
        let stop = enumerator.search(visit, |_| Break(()));
        self.work += enumerator.progress().built - before;
        match stop {
            Stop::Stopped(id) if is_found => {
                self.chosen = Some((id, None));
                return Seek::Found(position);
            }
            Stop::Stopped(_) => {}
            Stop::Paused => {
                self.spend(POLL);
                self.report(job);
            }
            end => self.end = Some(end),
        }
        Seek::NoneBefore(position)
    }

    pub(super) fn report(&mut self, job: &Job) {
        let progress = self.enumerator.progress();
        let built = progress.built - std::mem::replace(&mut self.reported, progress.built);
        job.enumerating(NAME, &self.ladder, progress.cell(), built);
    }

    #[inline]
    pub(super) fn chosen(&self) -> Option<Kept<'_>> {
        self.chosen.as_ref().map(|(id, _)| self.enumerator.get(*id))
    }

    /// Keeps further terms with the chosen one's values, since those do not tell it from them.
    pub(super) fn reopen(&mut self) {
        self.chosen.iter().for_each(|(id, _)| self.enumerator.reopen(*id));
    }

    #[inline]
    pub(super) fn has_lane(&self, point: usize) -> bool {
        point < self.lanes
    }

    /// The chosen term's value on a point.
    #[inline]
    pub(super) fn value(&mut self, point: usize) -> Option<Value> {
        if self.has_lane(point) {
            return self.chosen()?.values.value(point);
        }
        self.evaluate(&self.points[point].0.clone())
    }

    /// The chosen term's value on any input.
    pub(super) fn call(&mut self, input: &[Value]) -> Option<Value> {
        if let Some(&point) = self.positions.get(input) {
            return self.value(point);
        }
        if self.missed.len() < MOST_MISSED && self.missed.iter().all(|other| other != input) {
            self.missed.push(input.to_vec());
        }
        self.evaluate(input)
    }

    fn evaluate(&mut self, input: &[Value]) -> Option<Value> {
        let (id, program) = self.chosen.as_mut()?;
        let work = LATE_TEST + if program.is_none() { BUILDING } else { 0 };
        let compile = || Program::new(&[self.enumerator.term(*id)], self.ladder.parameters());
        let value = program.get_or_insert_with(compile).value(input);
        self.met_undefined |= value.is_none();
        self.spend(work);
        value
    }

    pub(super) fn has_undefined_values(&self) -> bool {
        self.met_undefined || self.enumerator.has_undefined_values()
    }

    #[inline]
    pub(super) fn spend(&mut self, work: u64) {
        self.work += work;
        self.other_work += work;
    }
}
