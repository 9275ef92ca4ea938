//! Ending a check from another thread.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use z3_sys::{Z3_context, Z3_interrupt, Z3_solver, Z3_solver_interrupt};

use crate::context::{Context, Owned};

thread_local! {
    static CURRENT: Interrupter = Interrupter(Arc::default());
}

/// Ends the checks of one thread, from any thread.
#[derive(Clone)]
pub struct Interrupter(Arc<Mutex<Option<Running>>>);

struct Running(Z3_context, Option<Z3_solver>);

// SAFETY: other threads only pass these to the functions that interrupt, which are made for that.
unsafe impl Send for Running {}

impl Interrupter {
    /// The interrupter of the calling thread.
    pub fn for_this_thread() -> Interrupter {
        CURRENT.with(Interrupter::clone)
    }

    /// Makes the check that is running end as unknown. Between checks it does nothing, so set a
    /// flag that the thread reads, and repeat this until the thread has stopped.
    pub fn interrupt(&self) {
        match *self.running() {
            // SAFETY: `watch` keeps both alive until it has taken the lock that is held here.
            Some(Running(context, Some(solver))) => unsafe { Z3_solver_interrupt(context, solver) },
            // SAFETY: likewise.
            Some(Running(context, None)) => unsafe { Z3_interrupt(context) },
            None => {}
        }
    }

    /// Runs `check`, which must not panic, and lets `solver` be interrupted meanwhile.
    pub(crate) fn during<T>(solver: &Owned<Z3_solver>, check: impl FnOnce() -> T) -> T {
        Interrupter::watch(Running(solver.context.raw(), Some(solver.raw)), check)
    }

    /// Likewise for work that has no solver. An interrupt makes calls fail until the next check.
    pub(crate) fn during_any<T>(context: &Context, work: impl FnOnce() -> T) -> T {
        Interrupter::watch(Running(context.raw(), None), work)
    }

    fn watch<T>(running: Running, check: impl FnOnce() -> T) -> T {
        CURRENT.with(|this| {
            *this.running() = Some(running);
            let result = check();
            *this.running() = None;
            result
        })
    }

    fn running(&self) -> MutexGuard<'_, Option<Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
