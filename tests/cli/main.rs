//! The command line, end to end, on the real binary.

mod check;
mod events;
mod job;
mod limits;
mod problems;
mod process;
mod solve;
mod usage;
mod verify;
