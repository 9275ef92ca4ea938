//! What a term must return on some of the examples.

use std::rc::Rc;

use sygus_lang::Value;

/// Integers beyond this in either direction are not reasoned about, so that sums cannot overflow.
pub(super) const FAR: i64 = 1 << 60;

/// The integers from the first to the second, both included.
pub(super) type Interval = (i64, i64);

/// The results allowed on one example. Truth values are the numbers 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Want {
    Text(Rc<[u32]>),
    Numbers(Rc<[Interval]>),
}

/// Examples in rising order, each with what is wanted there. On the others anything will do.
pub(super) type Goal = Vec<(usize, Want)>;

impl Want {
    /// Just `value`, if it is a string, a truth value or an integer within reach.
    pub(super) fn exactly(value: &Value) -> Option<Want> {
        value.as_text().map(Want::from).or_else(|| number(value).map(Want::from))
    }

    pub(super) fn within(intervals: impl IntoIterator<Item = Interval>) -> Want {
        Want::Numbers(intervals.into_iter().collect())
    }

    pub(super) fn text(&self) -> &[u32] {
        match self {
            Want::Text(text) => text,
            Want::Numbers(_) => &[],
        }
    }

    pub(super) fn intervals(&self) -> &[Interval] {
        match self {
            Want::Text(_) => &[],
            Want::Numbers(intervals) => intervals,
        }
    }

    pub(super) fn allows(&self, number: i64) -> bool {
        self.intervals().iter().any(|&(low, high)| low <= number && number <= high)
    }

    /// The allowed number of least magnitude.
    pub(super) fn plainest(&self) -> Option<i64> {
        self.intervals().iter().map(|&(low, high)| low.max(0).min(high)).min_by_key(|n| n.abs())
    }
}

impl From<&[u32]> for Want {
    fn from(text: &[u32]) -> Want {
        Want::Text(text.into())
    }
}

impl From<i64> for Want {
    fn from(number: i64) -> Want {
        Want::within([(number, number)])
    }
}

/// The number that stands for a truth value or an integer within reach.
pub(super) fn number(value: &Value) -> Option<i64> {
    let integer = || value.as_int()?.to_i64().filter(|n| (1 - FAR..FAR).contains(n));
    value.as_bool().map(i64::from).or_else(integer)
}

/// The goal on the same examples that `derive` makes of each want, if it can of all.
pub(super) fn derived(
    goal: &Goal,
    mut derive: impl FnMut(usize, &Want) -> Option<Want>,
) -> Option<Goal> {
    goal.iter().map(|(example, want)| Some((*example, derive(*example, want)?))).collect()
}
