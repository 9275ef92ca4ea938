//! Internal: synthesis engines and verification.

mod job;
mod ladders;
mod options;
mod solve;
mod spec;
mod stop;
mod verify;
mod wire;

pub use job::Observer;
pub use options::{OmegaMode, Options, Strategy};
pub use solve::solve;
pub use stop::{Stop, StopReason};
pub use verify::verify;
