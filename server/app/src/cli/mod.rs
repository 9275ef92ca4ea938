//! The subcommands other than `lsp`, one module each, and what they are built from.

pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod fmt;
pub(crate) mod job;
pub(crate) mod manual;
pub(crate) mod omega;
pub(crate) mod solve;
pub(crate) mod study;
pub(crate) mod verify;

mod evidence;
mod excerpt;
mod exit;
mod flags;
mod input;
mod output;
mod progress;
mod source;
mod watchdog;

pub(crate) use exit::{Failure, Status, exit};
