//! The Python part of `cargo xtask lint`: formatting, lints and types.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{peers, python_checkers};

pub(super) fn run(shell: &Shell) -> Result<()> {
    let listing = cmd!(shell, "git ls-files --cached --others --exclude-standard *.py").read()?;
    let files: &Vec<_> = &listing.lines().filter(|file| shell.path_exists(file)).collect();
    ensure!(!files.is_empty(), "git lists no Python files");
    let [ruff, ty] = python_checkers::provide(shell)?;
    let packages = peers::provide(shell)?;

    eprintln!("Checking {} Python files with Ruff and ty", files.len());
    cmd!(shell, "{ruff} format --quiet --check {files...}").quiet().run()?;
    cmd!(shell, "{ruff} check --quiet {files...}").quiet().run()?;
    Ok(cmd!(shell, "{ty} check --extra-search-path {packages} {files...}").quiet().run()?)
}
