//! The Lua part of `cargo xtask lint`: formatting, lints and types.

use anyhow::Result;
use xshell::{Shell, cmd};

use super::lint::sources;
use crate::tools::{luals, neovim, stylua};

/// Each has its rules in `.luarc.json`. Tests stub functions, so they are not held to types.
const WORKSPACES: [&str; 2] = ["editors/nvim", "tests/nvim"];

pub(super) fn run(shell: &Shell) -> Result<()> {
    let files = &sources(shell, "Lua", "*.lua")?;
    let (formatter, analyzer) = (stylua::provide(shell)?, luals::provide(shell)?);
    neovim::provide(shell)?;
    let runtime = shell.current_dir().join(".tools/nvim/share/nvim/runtime");

    eprintln!("Checking {} Lua files with StyLua and lua-language-server", files.len());
    cmd!(shell, "node {formatter} --check {files...}").quiet().run()?;
    for folder in WORKSPACES {
        cmd!(shell, "{analyzer} --check {folder} --checklevel Hint --check_format pretty")
            .env("VIMRUNTIME", &runtime)
            .quiet()
            .run()?;
    }
    Ok(())
}
