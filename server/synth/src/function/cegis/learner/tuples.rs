//! Choosing one term for each target, by backtracking.
//!
//! A lesson is tested as soon as its targets have their terms. The r-th term of a target that passes
//! leaves an r-th of the budget to the targets after it, and the budget bounds how far into its
//! stock each of them looks. So a term that the lessons determine costs the later ones nothing.

use super::super::instance::Instance;
use super::super::stock::{Seek, Stock};
use crate::job::Job;

const FIRST_BUDGET: u32 = 16;
const GROWTH: u32 = 4;

pub(super) enum Step {
    Searching,
    /// Each stock's chosen term is part of a tuple that passes every test.
    Found,
    Ended,
}

#[derive(Default)]
pub(super) struct Tuples {
    /// The targets in the order in which they get their terms, each with the tests that are then due.
    stages: Vec<(usize, Vec<Instance>)>,
    stack: Vec<Frame>,
    budget: u32,
    /// Whether this budget has left a tuple out.
    is_cut: bool,
}

struct Frame {
    next: u32,
    passed: u32,
    budget: u32,
}

impl Tuples {
    /// Starts over, with `added` besides the tests so far. Targets that make tests due go first.
    pub(super) fn restart(&mut self, targets: usize, added: Vec<Instance>) {
        let mut tests = added;
        tests.extend(self.stages.drain(..).flat_map(|(_, tests)| tests));
        let mut left = Vec::from_iter(0..targets);
        let is_due = |test: &Instance, left: &[usize], next: usize| {
            test.targets.iter().all(|target| *target == next || !left.contains(target))
        };
        while let Some(&next) = left.iter().rev().max_by_key(|&&next| {
            let calls = |test: &&Instance| test.targets.contains(&next);
            let due = tests.iter().filter(|test| is_due(test, &left, next)).count();
            (due, tests.iter().filter(calls).count())
        }) {
            self.stages.push((next, tests.extract_if(.., |t| is_due(t, &left, next)).collect()));
            left.retain(|&target| target != next);
        }
        self.budget = if targets == 1 { u32::MAX } else { FIRST_BUDGET };
        self.begin();
    }

    /// Adds tests for the tuples that are still to come.
    pub(super) fn add(&mut self, tests: Vec<Instance>) {
        if let Some((_, due)) = self.stages.last_mut() {
            due.extend(tests);
        }
    }

    fn begin(&mut self) {
        self.stack = vec![Frame { next: 0, passed: 0, budget: self.budget }];
        self.is_cut = false;
    }

    #[inline]
    pub(super) fn step(&mut self, job: &Job, stocks: &mut [Stock]) -> Step {
        let (depth, stages) = (self.stack.len(), self.stages.len());
        let Some(frame) = self.stack.last_mut() else {
            if !self.is_cut {
                return Step::Ended;
            }
            self.budget = self.budget.saturating_mul(GROWTH);
            self.begin();
            return Step::Searching;
        };
        let (target, tests) = &mut self.stages[depth - 1];
        stocks[*target].spend(1);
        match stocks[*target].seek(job, frame.next, frame.budget) {
            Seek::NoneBefore(position) if position < frame.budget => frame.next = position,
            Seek::NoneBefore(_) => {
                self.is_cut = true;
                self.stack.pop();
            }
            Seek::Ended => self.stack.truncate(depth - 1),
            Seek::Found(position) => {
                frame.next = position + 1;
                match tests.iter_mut().position(|test| test.rejects(&job.spec.targets, stocks)) {
                    // What rejects one term is likely to reject the next.
                    Some(at @ 1..) if tests[at].is_quick(stocks) => tests.swap(at, at / 2),
                    Some(_) => {}
                    None if depth == stages => return Step::Found,
                    None => {
                        frame.passed += 1;
                        let budget = frame.budget / frame.passed;
                        self.stack.push(Frame { next: 0, passed: 0, budget });
                    }
                }
            }
        }
        Step::Searching
    }
}
