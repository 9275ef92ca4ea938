//! Loop invariants.

mod execute;
mod explore;
mod fit;
mod hints;
mod learner;
mod minimise;
mod oracle;
mod samples;
mod system;
mod trace;
mod unroll;

pub(crate) use learner::Learner;
pub(crate) use system::System;
