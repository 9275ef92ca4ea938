//! A thread of a job, which the job can leave behind without waiting for Z3.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use sygus_smt::Interrupter;

use crate::StopReason;

/// The stack for a thread that calls Z3, which recurses over terms. Untouched stack costs no memory.
pub const STACK_BYTES: usize = 256 << 20;
const POLL: Duration = Duration::from_millis(5);

/// Dropping it interrupts the solvers of its threads. The work must also watch a stop flag.
pub(crate) struct Worker<T> {
    result: Receiver<Result<T, StopReason>>,
    interrupters: Vec<Arc<OnceLock<Interrupter>>>,
}

impl<T: Send + 'static> Worker<T> {
    pub(crate) fn spawn(
        work: impl FnOnce() -> Result<T, StopReason> + Send + 'static,
    ) -> Worker<T> {
        Worker::spawn_each([work])
    }

    /// A thread for each task. Their results come in the order in which they end.
    pub(crate) fn spawn_each(
        tasks: impl IntoIterator<Item = impl FnOnce() -> Result<T, StopReason> + Send + 'static>,
    ) -> Worker<T> {
        let (sender, result) = channel();
        let mut interrupters = Vec::new();
        for work in tasks {
            let (slot, results) = (Arc::new(OnceLock::new()), sender.clone());
            interrupters.push(Arc::clone(&slot));
            let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
                slot.get_or_init(Interrupter::for_this_thread);
                let panicked = |_| Err(StopReason::Internal("an engine panicked".into()));
                results.send(catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)).ok();
            });
            if let Err(error) = started {
                let reason = StopReason::Internal(format!("no thread could start: {error}"));
                sender.send(Err(reason)).ok();
            }
        }
        Worker { result, interrupters }
    }

    /// Waits for the next result, unless `check` fails first.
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
        for interrupter in self.interrupters.iter().filter_map(|slot| slot.get()) {
            interrupter.interrupt();
        }
    }
}
