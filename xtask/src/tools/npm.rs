//! Node packages, in the `node_modules` of the folder that lists them.

use std::path::Path;

use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

/// The folder of the VS Code extension.
pub(crate) const EXTENSION: &str = "editors/vscode";
/// The folder of the tests that drive it.
pub(crate) const EXTENSION_TESTS: &str = "tests/vscode";

/// npm, to be run in the shell's current folder.
pub(crate) fn command(shell: &Shell) -> Cmd<'_> {
    let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
    cmd!(shell, "{npm}").env("npm_config_audit", "false").env("npm_config_fund", "false")
}

/// Installs exactly what `folder`'s lockfile lists, unless that is there already.
pub(crate) fn provide(shell: &Shell, folder: &str) -> Result<()> {
    let _in_folder = shell.push_dir(folder);
    let wanted = shell.read_file("package-lock.json")?;
    let installed = Path::new("node_modules/.installed-lock.json");
    if shell.read_file(installed).is_ok_and(|found| found == wanted) {
        return Ok(());
    }
    require(shell)?;
    eprintln!("Installing the packages of {folder}/package-lock.json into {folder}/node_modules");
    command(shell).args(["ci", "--ignore-scripts", "--loglevel=error"]).run()?;
    Ok(shell.write_file(installed, wanted)?)
}

pub(super) fn require(shell: &Shell) -> Result<()> {
    command(shell).arg("--version").ignore_stderr().read().map(drop).context(
        "the VS Code extension needs Node.js 20 and npm, and `npm` does not run: install them",
    )
}
