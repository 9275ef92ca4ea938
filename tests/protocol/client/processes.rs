//! The server's jobs as the operating system sees them. It needs Linux's `/proc`.

use std::time::{Duration, Instant};
use std::{fs, thread};

use super::PATIENCE;

pub(crate) fn children(parent: u32) -> Vec<u32> {
    let entries = fs::read_dir("/proc").expect("these tests need /proc");
    let ids = entries.filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok());
    ids.filter(|&id| state_and_parent(id).is_some_and(|(_, found)| found == parent)).collect()
}

/// A process that has ended and waits to be reaped is not alive.
pub(crate) fn is_alive(id: u32) -> bool {
    state_and_parent(id).is_some_and(|(state, _)| state != "Z")
}

pub(crate) fn kill(id: u32) {
    // SAFETY: `kill` touches no memory.
    unsafe { libc::kill(id as i32, libc::SIGKILL) };
}

/// Waits until `holds` is true.
pub(crate) fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "timed out before: {what}");
        thread::sleep(Duration::from_millis(1));
    }
}

fn state_and_parent(id: u32) -> Option<(String, u32)> {
    let stat = fs::read_to_string(format!("/proc/{id}/stat")).ok()?;
    let mut fields = stat.rsplit_once(')')?.1.split_whitespace();
    Some((fields.next()?.into(), fields.next()?.parse().ok()?))
}
