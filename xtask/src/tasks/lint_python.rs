//! The Python part of `cargo xtask lint`: formatting, lints and types.

use anyhow::Result;
use xshell::{Shell, cmd};

use super::lint::sources;
use crate::tools::{peers, python_checkers};

pub(super) fn run(shell: &Shell) -> Result<()> {
    let files = &sources(shell, "Python", "*.py")?;
    let [ruff, ty] = python_checkers::provide(shell)?;
    let packages = peers::provide(shell)?;

    eprintln!("Checking {} Python files with Ruff and ty", files.len());
    cmd!(shell, "{ruff} format --quiet --check {files...}").quiet().run()?;
    cmd!(shell, "{ruff} check --quiet {files...}").quiet().run()?;
    Ok(cmd!(shell, "{ty} check --extra-search-path {packages} {files...}").quiet().run()?)
}
