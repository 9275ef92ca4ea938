//! What a user receives: the server with its Z3, in an archive or inside the VS Code extension.

pub(crate) mod archive;
mod neovim_plugin;
pub(crate) mod server;
pub(crate) mod vsix;

use std::path::Path;

use anyhow::Result;
use xshell::Shell;

/// The version of every crate, and so of every package.
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Where the packages go.
pub(crate) const DIST: &str = "target/dist";

/// Copies a folder, with each link replaced by what it points to.
fn copy_folder(shell: &Shell, from: &Path, to: &Path) -> Result<()> {
    shell.create_dir(to)?;
    for entry in shell.read_dir(from)? {
        match entry.file_name() {
            Some(name) if entry.is_dir() => copy_folder(shell, &entry, &to.join(name))?,
            _ => shell.copy_file(&entry, to)?,
        }
    }
    Ok(())
}
