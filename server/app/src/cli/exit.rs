//! How a command ends.

use std::io;

use sygus_synth::StopReason;

use super::output;

/// The exit statuses. Of two, the greater describes a command that met both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// Infeasible, errors found, or a wrong answer.
    Negative = 1,
    BadInput = 2,
    /// Out of time or memory, or unsupported.
    GaveUp = 3,
}

/// Why a command has no result.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    BadInput(String),
    #[error("cannot write the result: {0}")]
    Output(io::Error),
    #[error("{0}")]
    GaveUp(StopReason),
}

impl Failure {
    /// Tells the user, and gives the status that follows from it.
    pub(super) fn report(&self) -> Status {
        match self {
            // The reader has seen enough, as in `sygus … | head`.
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            Failure::GaveUp(reason) => output::remark(format_args!("gave up: {reason}")),
            _ => output::remark(format_args!("error: {self}")),
        }
        match self {
            Failure::BadInput(_) => Status::BadInput,
            Failure::Output(_) | Failure::GaveUp(_) => Status::GaveUp,
        }
    }
}

/// Ends the process at once, with the result's status.
///
/// Other threads may be inside Z3. An ordinary exit would destroy its globals under them.
pub(crate) fn exit(result: Result<Status, Failure>) -> ! {
    let status = result.unwrap_or_else(|failure| failure.report());
    // SAFETY: `_exit` has no preconditions, and `output` leaves nothing in a buffer.
    unsafe { libc::_exit(status as i32) }
}
