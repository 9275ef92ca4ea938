//! Choosing a size before the examples are known.

use sygus_enumerate::{Census, Cost, Ladder};

use super::{LARGEST_CHOSEN_SIZE, Settings};
use crate::dice::Dice;

const TRIAL_INPUTS: usize = 16;

/// A size that can usually be counted quickly however many examples arrive.
///
/// A few examples tell few expressions apart, which makes large sizes deceptively cheap. So this
/// is as far as a quick count gets on many random inputs.
pub(crate) fn lasting_size(ladder: &Ladder, seed: u64) -> u32 {
    let mut dice = Dice::new(seed, Vec::new());
    let input = |_| ladder.parameters().iter().map(|p| dice.value(&p.sort)).collect();
    let inputs: Vec<_> = (0..TRIAL_INPUTS).filter_map(input).collect();
    let mut census = Census::new(ladder, &inputs);
    let affords = |cost: Cost| cost.work <= Settings::QUICK;
    while census.size().0 < LARGEST_CHOSEN_SIZE && census.grow(|_| false, affords).is_ok() {}
    census.size().0.max(1)
}
