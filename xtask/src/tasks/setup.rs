//! `cargo xtask setup`: after it, plain `cargo build` and `cargo test` work.

use anyhow::Result;
use xshell::Shell;

use crate::tools::{c_compiler, neovim, npm, peers, z3};

pub(crate) fn run(shell: &Shell) -> Result<()> {
    for_building(shell)?;
    peers::provide(shell)?;
    neovim::provide(shell)
}

/// Provides only what compiling the server needs.
pub(crate) fn for_building(shell: &Shell) -> Result<()> {
    c_compiler::require(shell)?;
    z3::provide(shell)
}

/// Provides the Node packages of the VS Code extension and of its tests.
pub(crate) fn for_typescript(shell: &Shell) -> Result<()> {
    npm::provide(shell, npm::EXTENSION)?;
    npm::provide(shell, npm::EXTENSION_TESTS)
}
