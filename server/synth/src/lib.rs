//! Internal: synthesis engines and verification.
