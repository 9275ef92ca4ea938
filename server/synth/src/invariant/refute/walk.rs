//! Random runs of the loop, ever longer, that look for a violation and for nothing else.

use rand::Rng;
use sygus_lang::{Term, Value};

use super::stride::{Ranger, Stride};
use crate::dice::Dice;
use crate::invariant::execute::Execution;
use crate::invariant::explore::{Machine, STUTTERS, is_huge};
use crate::invariant::system::System;
use crate::invariant::trace::{Step, Trace};
use crate::job::Job;

/// A failing run is replayed step by step, so its memory is bounded: by this many values.
const MOST_VALUES: usize = 12_000_000;
/// What a step takes besides its values, counted in values.
const STEP_OVERHEAD: usize = 3;
/// About how many nodes of a formula are evaluated in one of Z3's units.
const NODES_PER_UNIT: u64 = 4;
/// Bounds on random numbers, taken in turn. Small ones make the best traces.
const SCALES: [i64; 6] = [4, 8, 2, 64, 8, 2048];

/// The steps of a run up to `last`: one, or a number of equal strides.
struct Stretch {
    last: Step,
    strides: Option<(Stride, usize)>,
}

pub(super) struct Walker<'a> {
    job: &'a Job,
    system: &'a System,
    machine: Machine,
    ranger: Ranger,
    dice: Dice,
    step_cost: u64,
    most_steps: usize,
    runs: usize,
    /// The steps that may still be worked out in this turn. Leaps pay only for their probes.
    fuel: u64,
    /// False once a leap has passed over a step that the loop cannot take.
    trusts_leaps: bool,
}

impl<'a> Walker<'a> {
    pub(super) fn new(job: &'a Job, system: &'a System) -> Walker<'a> {
        let nodes = Term::subterms_of([&system.trans, &system.post]).len() as u64;
        Walker {
            job,
            system,
            machine: Machine::new(system),
            ranger: Ranger::new(system),
            dice: Dice::new(job.options.seed, job.problem.literals()),
            step_cost: nodes / NODES_PER_UNIT + 2,
            most_steps: MOST_VALUES / (system.state.len() + system.inputs.len() + STEP_OVERHEAD),
            runs: 0,
            fuel: 0,
            trusts_leaps: true,
        }
    }

    /// Spends about `budget`, half on short runs and half on long ones. Also gives the work done.
    pub(super) fn search(&mut self, budget: u64) -> (Option<Trace>, u64) {
        let half = budget / self.step_cost / 2 + 1;
        let found = [half.isqrt() + 8, half].into_iter().find_map(|length| {
            self.fuel = half;
            while self.fuel > 0 && self.job.stop.check().is_ok() {
                if let Some(trace) = self.run(length) {
                    return Some(trace);
                }
            }
            None
        });
        (found, 2 * half * self.step_cost)
    }

    /// One run, in which at most `length` steps are worked out.
    fn run(&mut self, length: u64) -> Option<Trace> {
        self.dice.scale = SCALES[self.runs % SCALES.len()];
        self.runs += 1;
        // Leaps repeat one choice, so some runs go without.
        let leaps = self.trusts_leaps && (self.runs == 1 || self.dice.rng.random_ratio(2, 3));
        self.burn(1);
        let Execution::Found(values) = self.machine.init.run(&[], &mut self.dice) else {
            return None;
        };
        let mut run = vec![Stretch { last: Step::new(self.system, values), strides: None }];
        let (mut steps, mut stutters, mut last_stride) = (0, 0, None);
        for _ in 0..=length {
            let now = &run[run.len() - 1].last;
            if let Execution::Found(inputs) = self.machine.violation.run(&now.state, &mut self.dice)
            {
                return self.unfold(run, steps, inputs);
            }
            let is_over = steps >= self.most_steps || stutters > STUTTERS || is_huge(&now.state);
            if is_over || self.fuel == 0 || self.job.stop.check().is_err() {
                break;
            }
            self.burn(1);
            let Execution::Found(values) = self.machine.trans.run(&now.state, &mut self.dice)
            else {
                break;
            };
            let next = Step::new(self.system, values);
            if next.state == now.state {
                stutters += 1;
                continue;
            }
            let stride = leaps.then(|| Stride::between(&now.state, &next.state)).flatten();
            let stretch = match &stride {
                Some(repeated) if stride == last_stride => {
                    let start = Step { state: now.state.clone(), inputs: next.inputs.clone() };
                    self.leap(start, repeated, self.most_steps - steps)
                }
                _ => None,
            };
            let stretch = stretch.unwrap_or(Stretch { last: next, strides: None });
            steps += stretch.strides.as_ref().map_or(1, |(_, count)| *count);
            (stutters, last_stride) = (0, stride);
            run.push(stretch);
        }
        None
    }

    fn leap(&mut self, start: Step, stride: &Stride, limit: usize) -> Option<Stretch> {
        let count = self.ranger.range(&start, stride, limit);
        self.burn(1 + u64::from(count.max(1).ilog2()));
        let last = Step { state: stride.after(&start.state, count), inputs: start.inputs };
        (count > 1).then(|| Stretch { last, strides: Some((stride.clone(), count)) })
    }

    /// Writes out every step of a failing run, and checks those that were leapt over.
    fn unfold(&mut self, run: Vec<Stretch>, length: usize, inputs: Vec<Value>) -> Option<Trace> {
        let mut steps: Vec<Step> = Vec::with_capacity(length + 1);
        let mut has_leapt = false;
        for Stretch { last, strides } in run {
            if let (Some((stride, count)), Some(start)) = (strides, steps.last().cloned()) {
                let step = |at| Step {
                    state: stride.after(&start.state, at),
                    inputs: last.inputs.clone(),
                };
                steps.extend((1..count).map(step));
                has_leapt = true;
            }
            steps.push(last);
        }
        let trace = Trace { steps, last_inputs: inputs };
        if has_leapt && !trace.replays(self.system) {
            self.trusts_leaps = false;
            return None;
        }
        Some(trace)
    }

    fn burn(&mut self, steps: u64) {
        self.fuel = self.fuel.saturating_sub(steps);
    }
}
