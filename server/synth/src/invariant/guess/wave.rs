//! The classes of guesses, from cheap to costly.

use sygus_enumerate::Class;

#[derive(Clone, Copy)]
pub(super) struct Wave {
    /// What the user is shown.
    pub(super) level: Class,
    /// Random runs to add before guessing, and the steps in the longest.
    pub(super) runs: usize,
    pub(super) steps: usize,
    /// All sums and differences of up to this many variables get bounds. Above 1, there are
    /// congruences too.
    pub(super) summands: usize,
    /// Of the equalities.
    pub(super) degree: usize,
    /// The most literals in a guard. Guarded guesses are too many to be worth sharing, so such a
    /// wave ends as soon as it cannot prove the postcondition.
    pub(super) guard_width: usize,
}

const AFFINE: Wave =
    Wave { level: Class::Polyhedra, runs: 6, steps: 32, summands: 1, degree: 1, guard_width: 0 };
const POLYNOMIAL: Wave = Wave { level: Class::Polynomials, runs: 24, degree: 2, ..AFFINE };

/// Those of a higher degree are for nonlinear problems only.
pub(super) const WAVES: &[Wave] = &[
    AFFINE,
    POLYNOMIAL,
    Wave { degree: 3, ..POLYNOMIAL },
    Wave { degree: 4, ..POLYNOMIAL },
    Wave { runs: 12, steps: 256, summands: 2, ..AFFINE },
    Wave { runs: 24, steps: 1200, guard_width: 1, ..AFFINE },
    Wave { runs: 12, summands: 3, ..AFFINE },
    Wave { runs: 48, steps: 256, summands: 2, guard_width: 1, ..AFFINE },
    Wave { degree: 6, ..POLYNOMIAL },
    Wave { guard_width: 1, ..POLYNOMIAL },
    Wave { runs: 48, steps: 256, guard_width: 2, ..AFFINE },
];
