//! Internal: SyGuS-IF text to a checked problem.
//!
//! A [`Document`] holds a text and its [`syntax`] tree. Its [`Analysis`] has the diagnostics and,
//! if none is an error, the [`Problem`].

mod analysis;
mod check;
mod command_names;
pub mod convert;
mod diagnostic;
mod document;
mod edit;
mod expansion;
pub mod format;
mod limits;
pub mod lines;
mod lint;
mod model;
pub mod syntax;

pub use analysis::Analysis;
pub use check::{Declaration, DeclarationId, DeclarationKind, Names, Reference};
pub use diagnostic::{Code, Diagnostic, Fix, Severity};
pub use document::Document;
pub use edit::TextEdit;
pub use limits::MOST_BYTES;
pub use model::*;
