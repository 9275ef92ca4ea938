//! `cargo xtask lint`.

use anyhow::{Result, ensure};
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

/// The files of a language that exist and that git does not ignore. There must be some.
pub(super) fn sources(shell: &Shell, language: &str, pattern: &str) -> Result<Vec<String>> {
    let listing =
        cmd!(shell, "git ls-files --cached --others --exclude-standard {pattern}").read()?;
    let files: Vec<_> =
        listing.lines().filter(|file| shell.path_exists(file)).map(String::from).collect();
    ensure!(!files.is_empty(), "git lists no {language} files");
    Ok(files)
}
