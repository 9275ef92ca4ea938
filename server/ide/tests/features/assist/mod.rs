//! Hover, completion, signatures and scaffolding.
