//! Invariants: a problem becomes a transition system, which is reduced and given to the engines.

mod board;
mod execute;
mod explore;
mod guess;
mod hints;
mod horn;
mod learner;
mod oracle;
mod quantified;
mod readable;
mod reduce;
mod refute;
mod samples;
mod search;
mod spacer;
mod system;
mod trace;

pub(crate) use horn::HornSpacer;
pub(crate) use search::{ENGINES, InvariantSearch};
pub(crate) use system::System;
