//! A language server and synthesizer for SyGuS-IF.

fn main() {}
