//! Ending a job early.

use std::sync::{Arc, OnceLock};

/// Why a search ended without a result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StopReason {
    #[error("the time limit of {0:?} ran out")]
    Time(std::time::Duration),
    #[error("the memory limit of {0} MiB was reached")]
    Memory(u64),
    #[error("the search was cancelled")]
    Cancelled,
    /// The problem is valid, but outside what the engines handle.
    #[error("{0}")]
    Unsupported(String),
    /// Every term within `--level` or `--max-size` was tried.
    #[error("no answer was found within {0}")]
    Bounds(String),
    #[error("Z3 could not decide a query ({0})")]
    Solver(String),
    /// An external solver gave no answer that holds.
    #[error("the backend {0}")]
    Backend(String),
    /// A fault of ours, caught before it could become a wrong answer.
    #[error("internal error: {0}")]
    Internal(String),
}

/// A switch that any thread can throw to end a job. The first reason given is kept.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<OnceLock<StopReason>>);

impl Stop {
    /// Ends the job. [`crate::solve`] returns within milliseconds, even while Z3 is busy.
    pub fn request(&self, reason: StopReason) {
        self.0.get_or_init(|| reason);
    }

    /// Whether the job has been told to end.
    pub fn is_requested(&self) -> bool {
        self.0.get().is_some()
    }

    /// The reason as an error, for engines to pass up with `?`.
    pub fn check(&self) -> Result<(), StopReason> {
        self.0.get().cloned().map_or(Ok(()), Err)
    }
}
