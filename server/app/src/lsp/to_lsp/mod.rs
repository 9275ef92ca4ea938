//! From the features' results to the protocol's types.

mod actions;
mod assistance;
mod edits;
mod marks;
mod navigation;
mod positions;
mod tokens;

pub(super) use actions::action;
pub(super) use assistance::{completions, hover, signature};
pub(super) use edits::{edits, workspace_edit};
pub(super) use marks::{diagnostics, hint, lens};
pub(super) use navigation::{
    folds, highlights, location, locations, refusal, renamable, selection, symbols,
};
pub(super) use tokens::{legend, tokens};
