//! Ruff, the Python formatter and linter, and ty, the type checker.

use std::path::PathBuf;

use anyhow::Result;
use xshell::Shell;

use super::{Tool, pip};

const RUFF: Tool = Tool { name: "Ruff", version: "0.17.8", folder: "ruff" };
const TY: Tool = Tool { name: "ty", version: "1.5.0", folder: "ty" };

/// Returns the two programs.
pub(crate) fn provide(shell: &Shell) -> Result<[PathBuf; 2]> {
    let provide = |tool @ Tool { version, folder, .. }: Tool| {
        tool.provide(shell, |staging| pip::unpack(shell, folder, version, staging.output))?;
        anyhow::Ok(shell.current_dir().join(format!(".tools/{folder}/bin/{folder}")))
    };
    Ok([provide(RUFF)?, provide(TY)?])
}
