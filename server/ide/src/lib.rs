//! Internal: editor features as pure functions.
