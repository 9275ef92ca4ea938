//! The process that stands between `solve` and one run of a backend.
//!
//! It owns the run's files and processes, and removes them when the solver ends or when its own
//! stdin closes. The system closes that pipe however `solve` ends, even when it is killed.

use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{fs, io, thread};

use crate::cli::source::Source;
use crate::cli::{Failure, Status};

const POLL: Duration = Duration::from_millis(2);

/// Runs `program` on a file that holds `source`. The solver writes to this process's stdout.
pub(in crate::cli) fn guard(
    program: &str,
    arguments: &[String],
    source: &Source,
) -> Result<Status, Failure> {
    let outcome = run(program, arguments, &String::from(source.document.text()));
    outcome.map_err(|error| Failure::BadInput(format!("cannot run `{program}`: {error}")))?;
    Ok(Status::Success)
}

fn run(program: &str, arguments: &[String], problem: &str) -> io::Result<()> {
    let (parent_lives, parent) = channel::<()>();
    thread::Builder::new().spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        drop(parent_lives);
    })?;
    let folder = tempfile::Builder::new().prefix("sygus-").tempdir()?;
    let file = folder.path().join("problem.sl");
    fs::write(&file, problem)?;

    let mut command = Command::new(program);
    command.args(arguments).arg(file).env("TMPDIR", folder.path()).stdin(Stdio::null());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    #[cfg(target_os = "linux")]
    orphans::adopt();
    let mut solver = command.spawn()?;
    while matches!(solver.try_wait(), Ok(None))
        && parent.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout)
    {}
    end(solver);
    Ok(())
}

fn end(mut solver: Child) {
    #[cfg(unix)]
    // SAFETY: `killpg` touches no memory. A group's number is not reused while it has members.
    unsafe {
        libc::killpg(solver.id() as libc::pid_t, libc::SIGKILL);
    }
    let _ = solver.kill();
    let _ = solver.wait();
    #[cfg(target_os = "linux")]
    orphans::end();
}

/// Descendants that have left the solver's process group, as daemons do.
#[cfg(target_os = "linux")]
mod orphans {
    use std::{fs, process, ptr};

    /// Makes this process the parent of each descendant whose own parent ends.
    pub(super) fn adopt() {
        // SAFETY: this request takes a flag and touches no memory.
        unsafe { libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong) };
    }

    /// Ending one generation hands over the next.
    pub(super) fn end() {
        while let Some(child) = any_child() {
            // SAFETY: the status may be null. A child keeps its number until it is waited for.
            unsafe {
                if libc::kill(child, libc::SIGKILL) != 0 {
                    return;
                }
                libc::waitpid(child, ptr::null_mut(), 0);
            }
        }
    }

    fn any_child() -> Option<libc::pid_t> {
        fs::read_dir("/proc").ok()?.flatten().find_map(|entry| {
            let id = entry.file_name().to_str()?.parse().ok()?;
            let stat = fs::read(entry.path().join("stat")).ok()?;
            // The fields are: id, (name), state, parent.
            let stat = String::from_utf8_lossy(&stat);
            let parent = stat.rsplit_once(')')?.1.split_whitespace().nth(1)?;
            (parent.parse() == Ok(process::id())).then_some(id)
        })
    }
}
