//! `cargo xtask dist`.

use std::path::Path;

use anyhow::Result;
use xshell::Shell;

use super::setup;
use crate::package::{DIST, archive, server, vsix};
use crate::tools::npm;

pub(crate) fn run(shell: &Shell) -> Result<()> {
    setup::for_building(shell)?;
    npm::provide(shell, npm::EXTENSION)?;
    let binary = server::build_release(shell)?;
    shell.remove_path(DIST)?;
    let packages = [archive::build(shell, &binary)?, vsix::build(shell, &binary, Path::new(DIST))?];
    for package in packages {
        println!("Built {}", package.display());
    }
    Ok(())
}
