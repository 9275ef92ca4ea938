//! `cargo xtask fuzz`: the fuzz test, for longer and on other seeds. It takes the tests' build, in
//! which overflow and broken assertions panic.

use std::env;
use std::path::{self, PathBuf};
use std::time::UNIX_EPOCH;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::setup;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// More folders of problems to start from
    folders: Vec<PathBuf>,
    /// How long to run; 0 runs one case
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    /// The seed of the first case [default: by the clock]
    #[arg(long)]
    seed: Option<u64>,
}

pub(crate) fn run(shell: &Shell, Arguments { folders, seconds, seed }: Arguments) -> Result<()> {
    setup::for_building(shell)?;
    let seed = seed.unwrap_or(UNIX_EPOCH.elapsed()?.as_millis() as u64);
    let folders = folders.iter().map(path::absolute).collect::<Result<Vec<_>, _>>()?;
    Ok(cmd!(shell, "cargo test --workspace --test protocol -- fuzz --nocapture")
        .env("SYGUS_FUZZ_SEED", seed.to_string())
        .env("SYGUS_FUZZ_SECONDS", seconds.to_string())
        .env("SYGUS_FUZZ_FOLDERS", env::join_paths(folders)?)
        .run()?)
}
