//! StyLua, the Lua formatter.

use std::path::PathBuf;

use anyhow::Result;
use xshell::Shell;

use super::{Tool, npm};

const STYLUA: Tool = Tool { name: "StyLua", version: "2.5.2", folder: "stylua" };
const PACKAGE: &str = "@johnnymorganz/stylua-bin";

/// Returns the Node script that runs this platform's binary.
pub(crate) fn provide(shell: &Shell) -> Result<PathBuf> {
    STYLUA.provide(shell, |staging| {
        npm::require(shell)?;
        let install = npm::command(shell)
            .args(["install", "--ignore-scripts", "--loglevel=error", "--prefix"])
            .arg(shell.create_dir(staging.output)?)
            .arg(format!("{PACKAGE}@{}", STYLUA.version));
        Ok(install.quiet().run()?)
    })?;
    Ok(shell.current_dir().join(format!(".tools/stylua/node_modules/{PACKAGE}/run.js")))
}
