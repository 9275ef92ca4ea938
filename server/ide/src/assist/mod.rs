//! Help with writing: hover, completion, signatures and scaffolding.
//!
//! These read the syntax around the cursor rather than the problem, so they work in broken text.

mod binding;
mod completion;
mod cursor;
pub(crate) mod edits;
mod expressions;
mod glossary;
mod hover;
mod markdown;
mod place;
mod scope;
mod signature;
mod sorts;
mod usage;

pub use completion::{Completion, CompletionKind, completions};
pub use hover::{Hover, hover};
pub use signature::{Signature, signature_help};
