//! Internal: the bridge to Z3. It takes and gives this project's own terms and values.
//!
//! Each thread has one Z3 context, made on first use, so a [`Solver`] stays on its thread. Only C
//! functions that Z3 4.8.12 has are called, so that a distribution's library links.

mod context;
mod horn;
mod interrupt;
mod model;
mod solver;
mod translate;

pub use horn::{Clause, Horn, HornSolver, Tuning};
pub use interrupt::Interrupter;
pub use solver::{Sat, Solver};
