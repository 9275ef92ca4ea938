//! The classes of guesses, from cheap to costly.

#[derive(Clone, Copy)]
pub(super) struct Wave {
    /// The ladder's name for the class.
    pub(super) level: &'static str,
    /// Random runs to add before guessing, and the steps in the longest.
    pub(super) runs: usize,
    pub(super) steps: usize,
    /// Whether all pairs of variables get bounds, and everything gets congruences.
    pub(super) octagons: bool,
    /// Of the equalities.
    pub(super) degree: usize,
    /// The most literals in a guard. Guarded guesses are too many to be worth sharing, so such a
    /// wave ends as soon as it cannot prove the postcondition.
    pub(super) guard_width: usize,
}

const AFFINE: Wave =
    Wave { level: "polyhedra", runs: 6, steps: 32, octagons: false, degree: 1, guard_width: 0 };
const POLYNOMIAL: Wave = Wave { level: "polynomials", runs: 24, degree: 2, ..AFFINE };

/// Those of a higher degree are for nonlinear problems only.
pub(super) const WAVES: &[Wave] = &[
    AFFINE,
    POLYNOMIAL,
    Wave { runs: 12, steps: 256, octagons: true, ..AFFINE },
    Wave { degree: 3, ..POLYNOMIAL },
    Wave { runs: 24, steps: 1200, guard_width: 1, ..AFFINE },
    Wave { degree: 4, ..POLYNOMIAL },
    Wave { runs: 48, steps: 256, octagons: true, guard_width: 1, ..AFFINE },
    Wave { degree: 6, ..POLYNOMIAL },
    Wave { guard_width: 1, ..POLYNOMIAL },
    Wave { runs: 48, steps: 256, guard_width: 2, ..AFFINE },
];
