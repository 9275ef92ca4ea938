//! Internal: the bridge to Z3.
