//! `cargo xtask run`.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context, Result};
use xshell::Shell;

use super::setup;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub(crate) fn run(shell: &Shell, Arguments { arguments }: Arguments) -> Result<()> {
    setup::for_building(shell)?;
    // Not through the shell: the arguments' paths are relative to the user's own folder.
    let mut cargo = Command::new("cargo");
    cargo.args(["run", "--release", "--package", "sygus-lsp", "--"]).args(arguments);
    hand_over(cargo).context("cannot run cargo")
}

/// Becomes the command, so that its signals and its exit status are the user's own.
#[cfg(unix)]
fn hand_over(mut command: Command) -> std::io::Result<()> {
    Err(std::os::unix::process::CommandExt::exec(&mut command))
}

#[cfg(not(unix))]
fn hand_over(mut command: Command) -> std::io::Result<()> {
    std::process::exit(command.status()?.code().unwrap_or(1))
}
