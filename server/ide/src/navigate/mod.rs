//! Finding one's way in a file, and renaming. All of it works while the text has errors.

mod comments;
mod definition;
mod folding;
mod highlights;
mod occurrences;
mod references;
mod rename;
mod selection;
mod symbols;
mod tokens;

pub use definition::definition;
pub use folding::{Fold, FoldKind, folds};
pub use highlights::highlights;
pub use occurrences::Occurrence;
pub use references::references;
pub use rename::{Refusal, Renamable, prepare_rename, rename};
pub use selection::selections;
pub use symbols::{Symbol, SymbolKind, symbols};
pub use tokens::{Origin, Token, TokenKind, tokens};
