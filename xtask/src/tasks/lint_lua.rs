//! The Lua part of `cargo xtask lint`: formatting, lints and types.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{emmylua, neovim, stylua};

pub(super) fn run(shell: &Shell) -> Result<()> {
    let listing = cmd!(shell, "git ls-files --cached --others --exclude-standard *.lua").read()?;
    let files: &Vec<_> = &listing.lines().filter(|file| shell.path_exists(file)).collect();
    ensure!(!files.is_empty(), "git lists no Lua files");
    let (formatter, analyzer) = (stylua::provide(shell)?, emmylua::provide(shell)?);
    neovim::provide(shell)?;
    let neovim = shell.current_dir().join(".tools/nvim/bin/nvim");

    eprintln!("Checking {} Lua files with StyLua and EmmyLua", files.len());
    cmd!(shell, "node {formatter} --check {files...}").quiet().run()?;
    cmd!(shell, "{neovim} --clean --headless -l xtask/lua/check.lua {analyzer} {files...}")
        .quiet()
        .run()?;
    Ok(())
}
