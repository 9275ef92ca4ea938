//! `sygus-VERSION-TARGET.tar.gz`: the server, the examples, the manual and the Neovim plugin.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::{Shell, cmd};

use super::{DIST, VERSION, copy_folder, neovim_plugin, server};

/// The Neovim plugin's place, in the checkout and in the archive alike.
pub(crate) const NEOVIM_PLUGIN: &str = "editors/nvim";

/// The name of the archive's one top folder.
pub(crate) fn name(shell: &Shell) -> Result<String> {
    Ok(format!("sygus-{VERSION}-{}", target(shell)?))
}

/// Where [`build`] puts the archive.
pub(crate) fn path(shell: &Shell) -> Result<PathBuf> {
    Ok(shell.current_dir().join(DIST).join(format!("{}.tar.gz", name(shell)?)))
}

/// Packs the archive around `binary`, and returns its path.
pub(crate) fn build(shell: &Shell, binary: &Path) -> Result<PathBuf> {
    let (name, archive) = (name(shell)?, path(shell)?);
    let scratch = tempfile::tempdir()?;
    let parent = scratch.path();
    stage(shell, binary, &parent.join(&name))?;
    shell.create_dir(DIST)?;
    cmd!(shell, "tar -czf {archive} -C {parent} {name}").run()?;
    Ok(archive)
}

/// Fills `folder` with the archive's contents.
pub(crate) fn stage(shell: &Shell, binary: &Path, folder: &Path) -> Result<()> {
    server::stage(shell, binary, folder)?;
    cmd!(shell, "{binary} manual {folder}").quiet().run()?;
    shell.copy_file("README.md", folder)?;
    for part in ["docs", "examples", NEOVIM_PLUGIN] {
        copy_folder(shell, Path::new(part), &folder.join(part))?;
    }
    let plugin = folder.join(NEOVIM_PLUGIN);
    neovim_plugin::index_help(shell, &plugin)?;
    neovim_plugin::compile_parser(shell, &target(shell)?, &plugin)
}

/// This machine's target triple.
fn target(shell: &Shell) -> Result<String> {
    Ok(cmd!(shell, "rustc --print host-tuple").read()?)
}
