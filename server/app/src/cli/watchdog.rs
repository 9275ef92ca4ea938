//! Holds work to its limits from outside, so that it need not be looking.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use sygus_synth::{Options, STACK_BYTES, Stop, StopReason};

use super::Failure;

const INTERVAL: Duration = Duration::from_millis(10);
/// How long work gets to wind up by itself. Parsing, for one, never looks at the switch.
const GRACE: Duration = Duration::from_millis(200);

/// Runs `work` with a switch that is thrown when the time from now, or the process's memory, passes
/// its limit. Work that goes on regardless is left behind, so the caller must end the process.
pub(super) fn supervise<T: Send + 'static>(
    options: &Options,
    work: impl FnOnce(&Stop) -> Result<T, Failure> + Send + 'static,
) -> Result<T, Failure> {
    let (started, stop) = (Instant::now(), Stop::default());
    let ((sender, result), switch) = (mpsc::channel(), stop.clone());
    let internal = |what: String| Failure::GaveUp(StopReason::Internal(what));
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(work(&switch)).ok())
        .map_err(|error| internal(format!("no thread could start: {error}")))?;
    loop {
        let stopped = stop.check();
        match (result.recv_timeout(if stopped.is_ok() { INTERVAL } else { GRACE }), stopped) {
            (Ok(result), _) => return result,
            (Err(RecvTimeoutError::Disconnected), _) => return Err(internal("it panicked".into())),
            (Err(RecvTimeoutError::Timeout), Err(reason)) => return Err(Failure::GaveUp(reason)),
            (Err(RecvTimeoutError::Timeout), Ok(())) => {}
        }
        if resident_mib() >= options.memory_mib {
            stop.request(StopReason::Memory(options.memory_mib));
        }
        if let Some(timeout) = options.timeout.filter(|timeout| started.elapsed() >= *timeout) {
            stop.request(StopReason::Time(timeout));
        }
    }
}

/// Asked of the system, because a counting allocator would not see what Z3 takes.
fn resident_mib() -> u64 {
    memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem as u64 >> 20)
}
