//! Internal: SyGuS-IF text to a checked problem.
