//! Internal: synthesis engines and verification.

mod ambiguity;
mod dice;
mod engine;
mod fit;
mod function;
mod interpreter;
mod invariant;
mod job;
mod ladders;
mod normal;
mod omega;
mod options;
mod portfolio;
mod review;
mod solve;
mod spec;
mod stop;
mod verify;
mod watch;
mod weights;
mod wire;
mod worker;

pub use job::Observer;
pub use omega::{Examples, NoOmega, measure_omega};
pub use options::{OmegaMode, Options, Strategy};
pub use portfolio::engine_names;
pub use review::review;
pub use solve::solve;
pub use stop::{Stop, StopReason};
pub use verify::verify;
pub use worker::STACK_BYTES;
