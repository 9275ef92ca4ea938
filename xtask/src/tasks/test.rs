//! `cargo xtask test`.

use std::ffi::OsString;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::setup;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Passed on to `cargo test`, such as a part of a test's name
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub(crate) fn run(shell: &Shell, Arguments { arguments }: Arguments) -> Result<()> {
    setup::run(shell)?;
    cmd!(shell, "cargo test --workspace --no-fail-fast {arguments...}").run()?;
    Ok(())
}
