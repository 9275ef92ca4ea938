//! The command line, end to end, on the real binary.

mod check;
mod convert;
mod encodings;
mod events;
mod extremes;
mod fmt;
mod functions;
mod hidden_names;
mod infeasible;
mod job;
mod limits;
mod manual;
mod omega;
mod optimise;
mod problems;
mod process;
mod random_grammars;
mod solve;
mod strategies;
mod study;
mod usage;
mod verify;
