//! A thread of a job, which the job can leave behind without waiting for Z3.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use sygus_smt::Interrupter;

use crate::StopReason;

/// Z3 recurses over terms. Untouched stack costs no memory.
const STACK_BYTES: usize = 256 << 20;
const POLL: Duration = Duration::from_millis(5);

/// Dropping it interrupts the thread's solver. The work must also watch a stop flag.
pub(crate) struct Worker<T> {
    result: Receiver<Result<T, StopReason>>,
    interrupter: Arc<OnceLock<Interrupter>>,
}

impl<T: Send + 'static> Worker<T> {
    pub(crate) fn spawn(
        work: impl FnOnce() -> Result<T, StopReason> + Send + 'static,
    ) -> Worker<T> {
        let (sender, result) = channel();
        let interrupter = Arc::new(OnceLock::new());
        let (slot, failures) = (Arc::clone(&interrupter), sender.clone());
        let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            slot.get_or_init(Interrupter::for_this_thread);
            let panicked = |_| Err(StopReason::Internal("an engine panicked".into()));
            sender.send(catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)).ok();
        });
        if let Err(error) = started {
            failures
                .send(Err(StopReason::Internal(format!("no thread could start: {error}"))))
                .ok();
        }
        Worker { result, interrupter }
    }

    /// Waits for the result, unless `check` fails first.
    pub(crate) fn wait(&self, check: impl Fn() -> Result<(), StopReason>) -> Result<T, StopReason> {
        loop {
            match self.result.recv_timeout(POLL) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => check()?,
                Err(RecvTimeoutError::Disconnected) => return Err(StopReason::Cancelled),
            }
        }
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        if let Some(interrupter) = self.interrupter.get() {
            interrupter.interrupt();
        }
    }
}
