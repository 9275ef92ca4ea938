//! Programs as conda-forge builds them.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use super::Staging;

pub(super) fn is_available(shell: &Shell) -> bool {
    cmd!(shell, "micromamba --version").ignore_stderr().read().is_ok()
}

/// Makes an environment of one package and what it depends on, apart from the user's own.
pub(super) fn install(shell: &Shell, package: &str, version: &str, at: &Staging) -> Result<()> {
    ensure!(is_available(shell), "it comes from conda-forge, and `micromamba` is not on the path");
    let Staging { scratch, output, destination } = at;
    cmd!(shell, "micromamba create --quiet --yes --override-channels --channel conda-forge")
        .arg("--root-prefix")
        .arg(scratch)
        .arg("--prefix")
        .arg(output)
        .arg("--relocate-prefix")
        .arg(destination)
        .arg(format!("{package}={version}"))
        .quiet()
        .run()?;
    Ok(())
}
