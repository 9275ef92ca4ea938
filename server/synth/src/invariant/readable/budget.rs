//! How much the search for a shorter invariant may cost.

use std::time::Duration;

use sygus_lang::Term;
use sygus_smt::{Sat, Solver, effort_spent};

use crate::job::Job;

/// The bounds on the whole budget, in Z3's units of effort.
const LEAST: u64 = 60_000;
const MOST: u64 = 1_500_000;
/// What a check costs beyond the effort that Z3 counts.
const CHECK: u64 = 300;
/// Z3 counts too little of its work on products and quantifiers, so such checks get a time limit.
const HARD_CHECK: Duration = Duration::from_millis(250);

pub(super) struct Budget<'a> {
    job: &'a Job,
    left: u64,
    /// The thread's effort after the last check.
    spent: u64,
    limit: Option<Duration>,
    /// When half of the job's remaining time is gone. The rest is for verifying the answer.
    end: Option<Duration>,
}

impl<'a> Budget<'a> {
    /// About what the search for the invariant took, for checks about `formulas`.
    pub(super) fn new(job: &'a Job, formulas: [&Term; 4]) -> Budget<'a> {
        let spent = effort_spent();
        let is_hard = formulas.iter().any(|formula| formula.has_quantifier())
            || Term::subterms_of(formulas).iter().any(Term::is_nonlinear_root);
        Budget {
            job,
            left: (spent + job.own_work()).clamp(LEAST, MOST),
            spent,
            limit: is_hard.then_some(HARD_CHECK),
            end: job.options.timeout.map(|timeout| timeout / 2 + job.started.elapsed() / 2),
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left == 0
            || self.job.stop.is_requested()
            || self.end.is_some_and(|end| self.job.started.elapsed() >= end)
    }

    pub(super) fn charge(&mut self, effort: u64) {
        self.left = self.left.saturating_sub(effort);
    }

    /// One check. If it is undecided, the next would fare no better, and the budget is gone.
    pub(super) fn check(&mut self, solver: &mut Solver, assumptions: &[Term]) -> Sat {
        solver.set_effort(Some(self.left as u32));
        solver.set_timeout(self.limit);
        let result = solver.check_assuming(assumptions);
        let before = std::mem::replace(&mut self.spent, effort_spent());
        self.charge(match result {
            Sat::Unknown(_) => self.left,
            _ => CHECK + self.spent.saturating_sub(before),
        });
        result
    }
}
