//! What a user receives: the server with its Z3, in an archive or inside the VS Code extension.

mod server;
pub(crate) mod vsix;

/// The version of every crate, and so of every package.
const VERSION: &str = env!("CARGO_PKG_VERSION");
