//! The Lua language server, which lints Lua and checks its type annotations.

use std::path::PathBuf;

use anyhow::Result;
use xshell::Shell;

use super::{Tool, conda};

const LUALS: Tool = Tool { name: "lua-language-server", version: "3.17.1", folder: "luals" };

/// Returns the program.
pub(crate) fn provide(shell: &Shell) -> Result<PathBuf> {
    LUALS.provide(shell, |staging| conda::install(shell, LUALS.name, LUALS.version, &staging))?;
    Ok(shell.current_dir().join(".tools/luals/bin/lua-language-server"))
}
