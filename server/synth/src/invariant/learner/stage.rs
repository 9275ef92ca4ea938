//! The learner's hypothesis class, which grows in stages.

use super::cover::Cost;

/// How far the learner may look. Each stage admits finitely many clauses, so each one ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stage(u32);

impl Stage {
    pub(super) fn next(self) -> Stage {
        Stage(self.0 + 1)
    }

    /// The stage to sample by once there are no new atoms for longer runs to tell apart.
    pub(super) fn shallow(self) -> Stage {
        self.min(Stage(2))
    }

    /// How many atoms HEnum lists.
    pub(super) fn atoms(self) -> usize {
        (400.0 * 6f64.powi(self.0 as i32)) as usize
    }

    /// How many of the first atoms are kept whatever their values.
    pub(super) fn common_atoms(self) -> usize {
        400 << self.0.min(8)
    }

    /// How many terms HEnum may build while looking for them.
    pub(super) fn terms(self) -> u64 {
        (self.atoms() as u64).saturating_mul(40)
    }

    /// What a clause of several literals may cost.
    pub(super) fn clause_budget(self) -> Cost {
        (150 + 40 * self.0).min(400)
    }

    /// How many random runs are added.
    pub(super) fn runs(self) -> usize {
        24 << self.0.min(3)
    }

    /// The steps that those runs share.
    pub(super) fn steps(self) -> usize {
        1500 << (3 * self.0).min(12)
    }

    /// The depth to which failing runs are ruled out.
    pub(super) fn depth(self) -> u32 {
        (2 << self.0.min(10)) - 2
    }

    /// By how much Z3's effort on one query is raised.
    pub(super) fn patience(self) -> u32 {
        1 + self.0
    }

    /// Whether lemmas may also read variables that seem irrelevant.
    pub(super) fn reads_everything(self) -> bool {
        self.0 % 4 == 3
    }

    /// Whether more stages could only repeat this one's clauses, given no more atoms.
    pub(super) fn is_final(self) -> bool {
        self.0 >= 7
    }
}
