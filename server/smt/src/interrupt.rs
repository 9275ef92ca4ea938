//! Ending a check from another thread.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use z3_sys::{Z3_context, Z3_solver, Z3_solver_interrupt};

use crate::context::Owned;

thread_local! {
    static CURRENT: Interrupter = Interrupter(Arc::default());
}

/// Ends the checks of one thread, from any thread.
#[derive(Clone)]
pub struct Interrupter(Arc<Mutex<Option<Running>>>);

struct Running(Z3_context, Z3_solver);

// SAFETY: other threads only pass these to `Z3_solver_interrupt`, which is made for that.
unsafe impl Send for Running {}

impl Interrupter {
    /// The interrupter of the calling thread.
    pub fn for_this_thread() -> Interrupter {
        CURRENT.with(Interrupter::clone)
    }

    /// Makes the check that is running end as unknown. Between checks it does nothing, so set a
    /// flag that the thread reads, and repeat this until the thread has stopped.
    pub fn interrupt(&self) {
        if let Some(Running(context, solver)) = *self.running() {
            // SAFETY: `during` keeps both alive until it has taken the lock that is held here.
            unsafe { Z3_solver_interrupt(context, solver) }
        }
    }

    /// Runs `check`, which must not panic, and lets `solver` be interrupted meanwhile.
    pub(crate) fn during<T>(solver: &Owned<Z3_solver>, check: impl FnOnce() -> T) -> T {
        CURRENT.with(|this| {
            *this.running() = Some(Running(solver.context.raw(), solver.raw));
            let result = check();
            *this.running() = None;
            result
        })
    }

    fn running(&self) -> MutexGuard<'_, Option<Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
