//! Runs `sygus` itself, for one line of its output.

use std::io::{self, BufRead, BufReader};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// How a child ended.
pub(super) enum Ending {
    Printed(Vec<u8>),
    Overran,
    Silent(ExitStatus),
}

/// Waits up to `limit` for a line that starts with `opening`. The child is gone on return.
pub(super) fn await_line(
    command: &mut Command,
    opening: &'static str,
    limit: Duration,
) -> io::Result<Ending> {
    #[cfg(target_os = "linux")]
    die_with_parent(command);
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let stdout = BufReader::new(child.stdout.take().expect("stdout is piped"));
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut lines = stdout.split(b'\n').map_while(Result::ok);
        lines.find(|line| line.starts_with(opening.as_bytes())).map(|line| sender.send(line))
    });
    let line = receiver.recv_timeout(limit);
    // Fails only if the child has already ended.
    let _ = child.kill();
    let status = child.wait()?;
    Ok(match line {
        Ok(line) => Ending::Printed(line),
        Err(RecvTimeoutError::Timeout) => Ending::Overran,
        Err(RecvTimeoutError::Disconnected) if was_interrupted(status) => {
            return Err(io::Error::other("it was interrupted"));
        }
        Err(RecvTimeoutError::Disconnected) => Ending::Silent(status),
    })
}

/// A run that a person or a scheduler ended has not failed, and must not be recorded as if it had.
#[cfg(unix)]
fn was_interrupted(status: ExitStatus) -> bool {
    use std::os::unix::process::ExitStatusExt;
    matches!(status.signal(), Some(libc::SIGINT | libc::SIGTERM | libc::SIGHUP))
}

#[cfg(not(unix))]
fn was_interrupted(status: ExitStatus) -> bool {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    status.code() == Some(STATUS_CONTROL_C_EXIT as i32)
}

/// A terminal sends Ctrl-C to the child too. This covers a signal to the study alone.
#[cfg(target_os = "linux")]
fn die_with_parent(command: &mut Command) {
    use std::os::unix::process::CommandExt;
    let parent = std::process::id() as libc::pid_t;
    // SAFETY: these system calls may be made between `fork` and `exec`.
    unsafe {
        command.pre_exec(move || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
            if libc::getppid() != parent {
                libc::_exit(1);
            }
            Ok(())
        });
    }
}
