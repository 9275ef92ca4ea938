//! From verdicts on a uniform sample to a 95% interval for the whole population.

use num_bigint::BigUint;

use super::judge::Verdict;

/// The chance that the truth lies beyond one end of the interval.
const TAIL: f64 = 0.025;

/// Verdicts on distinct expressions.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) refuted: u64,
    pub(super) solutions: u64,
    pub(super) undecided: u64,
}

/// A number of expressions that are not solutions. It is exact if the ends meet.
#[derive(Debug, Default)]
pub(super) struct Estimate {
    pub(super) best: BigUint,
    pub(super) low: BigUint,
    pub(super) high: BigUint,
}

impl Estimate {
    /// Adding the ends errs on the wide side, since independent errors partly cancel.
    pub(super) fn add(&mut self, other: Estimate) {
        self.best += other.best;
        self.low += other.low;
        self.high += other.high;
    }
}

impl Tally {
    pub(super) fn record(&mut self, verdict: Verdict) {
        match verdict {
            Verdict::Refuted => self.refuted += 1,
            Verdict::Solution => self.solutions += 1,
            Verdict::Undecided => self.undecided += 1,
        }
    }

    /// The estimate for the `population` that the sample came from. An undecided expression counts
    /// as a solution for the low end, and as refuted for the high end.
    pub(super) fn extrapolate(self, population: &BigUint) -> Estimate {
        let Tally { refuted, solutions, undecided } = self;
        let (decided, drawn) = (refuted + solutions, refuted + solutions + undecided);
        let at_least = |seen: u64| {
            if *population == drawn.into() {
                return BigUint::from(seen);
            }
            let share = (least_share(seen, drawn) * (1u64 << 52) as f64) as u64;
            ((population * share) >> 52u32).max(seen.into())
        };
        let (low, high) = (at_least(refuted), population - at_least(solutions));
        let best = match decided {
            0 => population / 2u32,
            _ => (population * refuted + decided / 2) / decided,
        };
        Estimate { best: best.clamp(low.clone(), high.clone()), low, high }
    }
}

/// Clopper and Pearson's lower bound: the share below which `seen` or more hits in `drawn` would
/// be a surprise. Unlike the normal approximation it holds near 0 and 1, where Ω usually is.
fn least_share(seen: u64, drawn: u64) -> f64 {
    if seen == 0 {
        return 0.0;
    }
    let (k, n) = (seen as f64, drawn as f64);
    let log_choose: f64 =
        (0..seen.min(drawn - seen)).map(|i| ((n - i as f64) / (i + 1) as f64).ln()).sum();
    let tail = |p: f64| {
        let mut term = (log_choose + k * p.ln() + (n - k) * (1.0 - p).ln()).exp();
        let mut sum = term;
        for hits in seen..drawn {
            term *= (n - hits as f64) / (hits + 1) as f64 * p / (1.0 - p);
            sum += term;
            if term < 1e-12 {
                break;
            }
        }
        sum
    };
    let (mut low, mut high) = (0.0, k / n);
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        if tail(middle) < TAIL { low = middle } else { high = middle }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ends(refuted: u64, solutions: u64, undecided: u64, population: u32) -> [u32; 3] {
        let Estimate { low, best, high } =
            Tally { refuted, solutions, undecided }.extrapolate(&population.into());
        [low, best, high].map(|end| end.try_into().unwrap())
    }

    #[test]
    fn intervals_are_those_of_the_tables() {
        assert_eq!(ends(5, 5, 0, 10_000), [1870, 5000, 8130]);
        assert_eq!(ends(100, 0, 0, 10_000), [9637, 10_000, 10_000]);
        assert_eq!(ends(0, 10, 0, 10_000), [0, 0, 3085]);
    }

    #[test]
    fn a_whole_population_is_exact_unless_some_are_undecided() {
        assert_eq!(ends(7, 3, 0, 10), [7, 7, 7]);
        assert_eq!(ends(6, 2, 2, 10), [6, 8, 8]);
        assert_eq!(ends(0, 0, 20, 1000), [0, 500, 1000]);
        assert_eq!(ends(0, 0, 0, 0), [0, 0, 0]);
    }
}
