//! Ending a check from another thread.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use z3_sys::{Z3_context, Z3_interrupt, Z3_solver, Z3_solver_interrupt};

use crate::context::{Context, Fallible, Owned};

thread_local! {
    static CURRENT: Interrupter = Interrupter(Arc::default());
}

/// Ends the checks of one thread, from any thread.
#[derive(Clone)]
pub struct Interrupter(Arc<Mutex<Option<Running>>>);

struct Running {
    context: Z3_context,
    solver: Option<Z3_solver>,
    is_interrupted: bool,
}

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
        let Some(running) = &mut *self.running() else { return };
        running.is_interrupted = true;
        match running.solver {
            // SAFETY: `watch` keeps both alive until it has taken the lock that is held here.
            Some(solver) => unsafe { Z3_solver_interrupt(running.context, solver) },
            // SAFETY: likewise.
            None => unsafe { Z3_interrupt(running.context) },
        }
    }

    /// Runs `check`, which must not panic, and lets `solver` be interrupted meanwhile.
    pub(crate) fn during<T>(solver: &Owned<Z3_solver>, check: impl FnOnce() -> T) -> T {
        Interrupter::watch(solver.context.raw(), Some(solver.raw), check).0
    }

    /// Likewise for work that has no solver. Until the next check, an interrupt makes calls fail and
    /// assertions vanish, so it is an error even if it came after the work was done.
    pub(crate) fn during_any<T>(
        context: &Context,
        work: impl FnOnce() -> Fallible<T>,
    ) -> Fallible<T> {
        match Interrupter::watch(context.raw(), None, work) {
            (_, true) => Err("canceled".into()),
            (result, false) => result,
        }
    }

    /// Also says whether there was an interrupt.
    fn watch<T>(
        context: Z3_context,
        solver: Option<Z3_solver>,
        check: impl FnOnce() -> T,
    ) -> (T, bool) {
        CURRENT.with(|this| {
            *this.running() = Some(Running { context, solver, is_interrupted: false });
            let result = check();
            (result, this.running().take().is_some_and(|running| running.is_interrupted))
        })
    }

    fn running(&self) -> MutexGuard<'_, Option<Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
