//! Internal: set-up, tests and packaging.

fn main() {}
