//! Judging the consistent expressions of a level: all of them, or a sample.

use num_bigint::BigUint;
use rand::rngs::StdRng;
use sygus_enumerate::{Census, Level, Size};
use sygus_lang::Term;

use super::interval::Tally;
use super::judge::Judge;
use super::{NODE_WORK, Why};

/// How many expressions an exact count holds at once.
const EXACT_BATCH: usize = 1 << 15;
/// A level's sample has this many expressions, whatever the budget.
const SMALLEST_SAMPLE: usize = 16;

/// Puts a census's consistent expressions before the judge.
pub(super) struct Survey<'a> {
    pub(super) census: &'a Census,
    pub(super) size: Size,
    pub(super) judge: Judge,
    pub(super) rng: StdRng,
    pub(super) should_stop: &'a dyn Fn() -> bool,
}

impl Survey<'_> {
    pub(super) fn judge_all(&mut self, level: Level) -> Result<Tally, Why> {
        let total = self.census.consistent(level, self.size);
        let total = usize::try_from(&total).map_err(|_| Why::TooMany(total.clone()))?;
        let mut tally = Tally::default();
        for first in (0..total).step_by(EXACT_BATCH) {
            for body in
                self.census.select(level, (first..total).take(EXACT_BATCH).map(BigUint::from))
            {
                self.judge_one(&body, &mut tally)?;
            }
        }
        Ok(tally)
    }

    /// Judges expressions in random order until `share` is spent or none is left.
    pub(super) fn judge_sample(&mut self, level: Level, share: u64) -> Result<Tally, Why> {
        let limit = self.judge.work + share;
        let amount = (share / (NODE_WORK * u64::from(self.size.0.max(1)))) as usize;
        let sample =
            self.census.sample(level, self.size, amount.max(SMALLEST_SAMPLE), &mut self.rng);
        let mut tally = Tally::default();
        for (done, body) in sample.iter().enumerate() {
            if done >= SMALLEST_SAMPLE && self.judge.work > limit {
                break;
            }
            self.judge.work += NODE_WORK / 2 * u64::from(body.size());
            self.judge_one(body, &mut tally)?;
        }
        Ok(tally)
    }

    fn judge_one(&mut self, body: &Term, tally: &mut Tally) -> Result<(), Why> {
        tally.record(self.judge.verdict(body));
        if (self.should_stop)() { Err(Why::Stopped) } else { Ok(()) }
    }
}
