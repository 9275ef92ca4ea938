//! `cargo xtask lint`.

use anyhow::Result;
use xshell::{Shell, cmd};

use super::{lint_lua, lint_python, parser, setup};
use crate::tools::npm;

pub(crate) fn run(shell: &Shell) -> Result<()> {
    setup::for_building(shell)?;
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo clippy --workspace --all-targets --locked -- --deny warnings").run()?;

    setup::for_typescript(shell)?;
    for folder in [npm::EXTENSION, npm::EXTENSION_TESTS] {
        let _in_folder = shell.push_dir(folder);
        npm::command(shell).args(["run", "lint"]).run()?;
    }
    lint_lua::run(shell)?;
    lint_python::run(shell)?;
    parser::check(shell)
}
