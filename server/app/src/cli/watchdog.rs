//! Holds a job to its limits from outside, so that it need not be looking.

use std::thread;
use std::time::{Duration, Instant};

use sygus_synth::{Options, Stop, StopReason};

const INTERVAL: Duration = Duration::from_millis(10);

/// A switch that is thrown when the time from now, or the process's memory, passes its limit.
pub(super) fn start(options: &Options) -> Stop {
    let (started, stop) = (Instant::now(), Stop::default());
    let (options, switch) = (options.clone(), stop.clone());
    thread::spawn(move || {
        while !switch.is_requested() {
            if resident_mib() >= options.memory_mib {
                switch.request(StopReason::Memory(options.memory_mib));
            }
            if let Some(timeout) = options.timeout.filter(|timeout| started.elapsed() >= *timeout) {
                switch.request(StopReason::Time(timeout));
            }
            thread::sleep(INTERVAL);
        }
    });
    stop
}

/// Asked of the system, because a counting allocator would not see what Z3 takes.
fn resident_mib() -> u64 {
    memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem as u64 >> 20)
}
