//! Help with writing: hover, completion, signatures and scaffolding.
