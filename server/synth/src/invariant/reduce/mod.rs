//! Makes a system smaller before the engines see it.

mod definitions;
mod havoc;
mod junctions;
mod project;
mod quantifiers;
mod simplify;
mod slice;
mod stutter;
#[cfg(test)]
mod tests;
mod unrolled;
mod witness;

use rustc_hash::FxHashSet;
use sygus_lang::{Term, Var};

use self::havoc::Havoc;
use self::slice::Slice;
use super::system::System;
use super::trace::Trace;
use crate::StopReason;

/// A state of at most this many variables stays whole unless it loses [`WORTHWHILE`] of them,
/// since whole states make better counterexamples.
const SMALL: usize = 8;
const WORTHWHILE: usize = 3;
/// Each round takes linear time, and few systems need more than two.
const ROUNDS: usize = 8;

type Variables = FxHashSet<Var>;

/// The way back from a reduced system. Its state is a part of the original's, each of its
/// invariants is one of the original too, and it has one if the original does.
pub(crate) struct Reduction {
    /// Each pass, with the system that it was applied to.
    passes: Vec<(System, Pass)>,
}

enum Pass {
    Havoc(Havoc),
    Slice(Slice),
}

impl Reduction {
    pub(crate) fn of(system: &System) -> (Reduction, System) {
        let (reduction, reduced) = Reduction::keeping(system, &[]);
        let (before, after) = (system.state.len(), reduced.state.len());
        if before <= SMALL && (1..WORTHWHILE).contains(&(before - after)) {
            Reduction::keeping(system, &system.state)
        } else if after == 0 && before > 0 {
            Reduction::keeping(system, &system.state[..1])
        } else {
            (reduction, reduced)
        }
    }

    /// Leaves the system as it is.
    pub(crate) fn none(system: &System) -> (Reduction, System) {
        (Reduction { passes: Vec::new() }, system.clone())
    }

    fn keeping(system: &System, kept: &[Var]) -> (Reduction, System) {
        let kept: Variables = kept.iter().cloned().collect();
        let (mut passes, mut system) = (Vec::new(), system.clone());
        for round in 0..ROUNDS {
            let earlier = passes.len();
            while let Some((havoc, after)) = Havoc::of(&system, &kept) {
                passes.push((std::mem::replace(&mut system, after), Pass::Havoc(havoc)));
            }
            if round > 0 && passes.len() == earlier {
                break;
            }
            if let Some((slice, after)) = Slice::of(&system, &kept) {
                passes.push((std::mem::replace(&mut system, after), Pass::Slice(slice)));
            }
        }
        // The inputs stay as they are, so that a run of the result is a run of the last pass's.
        system.trans = stutter::without_idle_steps(&system);
        (Reduction { passes }, system)
    }

    /// The failing run of the original system that a failing run of `reduced` stands for.
    pub(crate) fn lift(&self, reduced: &System, mut trace: Trace) -> Result<Trace, StopReason> {
        let mut after = reduced;
        for (before, pass) in self.passes.iter().rev() {
            let lifted = match pass {
                Pass::Havoc(havoc) => havoc.lift(before, after, &trace),
                Pass::Slice(slice) => slice
                    .lift(before, after, &trace)
                    .or_else(|| unrolled::complete(before, after, &trace)),
            };
            let failure = || StopReason::Solver("the values of a failing run".into());
            (trace, after) = (lifted.ok_or_else(failure)?, before);
        }
        Ok(trace)
    }
}

/// The system of these formulas over the part of the state that `stays`.
fn restricted(system: &System, stays: impl Fn(&Var) -> bool, formulas: [Term; 3]) -> System {
    let pairs = system.state.iter().zip(&system.next).filter(|(variable, _)| stays(variable));
    let (state, next) = pairs.map(|(variable, next)| (variable.clone(), next.clone())).unzip();
    System::new(system.target.clone(), state, next, formulas)
}

fn variables_of(term: &Term) -> Variables {
    term.free_variables().into_iter().collect()
}
