//! Internal: the bridge to Z3. It takes and gives this project's own terms and values.
//!
//! Each thread has one Z3 context, made on first use, so a [`Solver`] stays on its thread. Only C
//! functions that Z3 4.8.12 has are called, so that a distribution's library links.

mod context;
mod effort;
mod horn;
mod interrupt;
mod model;
mod solver;
mod translate;

pub use effort::effort_spent;
pub use horn::{Clause, Horn, HornSolver, Tuning};
pub use interrupt::Interrupter;
pub use solver::{Sat, Solver};

/// Makes this thread's context now, which takes milliseconds. Its first use reports any failure.
pub fn start() {
    _ = translate::Translator::with(|_| Ok(()));
}
