//! Text to a syntax tree.
//!
//! tree-sitter parses; its tree is then copied into one flat array, which is several times quicker
//! to walk. The grammar accepts every text, so a node may lack children or have unexpected ones.

mod kind;
mod node;
mod parse;
mod pieces;

pub use kind::Kind;
pub use node::{Children, Node, Syntax};
pub(crate) use parse::{Baseline, Parse};
