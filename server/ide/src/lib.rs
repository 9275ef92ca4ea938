//! Internal: editor features as pure functions of a document's analysis and its job's state.
//!
//! Places are byte offsets, and nothing here knows the protocol. A feature is one module.
//!
//! A [`JobState`] must belong to the problem that the analysis holds: the caller resets it when
//! the meaning changes. While the text has errors there is no problem, and no result is shown.
//! Building the problem costs more than checking, so features ask for it only to place a result.

mod actions;
mod ambiguity;
pub mod assist;
mod command;
mod diagnostics;
mod examples;
mod hints;
mod insertion;
mod job;
mod lenses;
mod levels;
pub mod navigate;
mod omega;
mod places;
mod review;
mod status;
mod wording;

pub use actions::{Action, Effect, actions};
pub use command::Command;
pub use diagnostics::{Mark, diagnostics};
pub use hints::{Hint, hints};
pub use insertion::insertion;
pub use job::{JobState, Phase};
pub use lenses::{Lens, lenses};
pub use omega::omega_by_level;
pub use review::{ReviewState, has_candidate};
pub use status::{Status, status};
pub use wording::{counted, folded_steps, running_status, state, synthesize_title, with_commas};
