//! cvc5 and Z3 as Python packages: the second opinion in tests, and the peers in benchmarks.

use std::path::PathBuf;

use anyhow::Result;
use xshell::Shell;

use super::{Tool, pip};

const PEERS: Tool =
    Tool { name: "cvc5 and Z3 for Python", version: "1.4.2+5.5.0.0", folder: "peers" };

/// Returns the folder to put on `PYTHONPATH`.
pub(crate) fn provide(shell: &Shell) -> Result<PathBuf> {
    PEERS.provide(shell, |staging| {
        for (package, version) in ["cvc5", "z3-solver"].into_iter().zip(PEERS.version.split('+')) {
            pip::unpack(shell, package, version, staging.output)?;
        }
        Ok(())
    })?;
    Ok(shell.current_dir().join(".tools/peers"))
}
