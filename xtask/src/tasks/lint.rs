//! `cargo xtask lint`.

use anyhow::Result;
use xshell::{Shell, cmd};

use super::setup;

pub(crate) fn run(shell: &Shell) -> Result<()> {
    setup::for_building(shell)?;
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo clippy --workspace --all-targets --locked -- --deny warnings").run()?;
    Ok(())
}
