//! Internal: grammar ladders, hybrid enumeration and counting.
