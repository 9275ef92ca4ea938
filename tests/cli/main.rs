//! The command line, end to end, on the real binary.

mod check;
mod convert;
mod encodings;
mod events;
mod fmt;
mod functions;
mod job;
mod limits;
mod omega;
mod problems;
mod process;
mod solve;
mod strategies;
mod study;
mod usage;
mod verify;
