//! Internal: SyGuS-IF text to a checked problem.

mod model;

pub use model::*;
