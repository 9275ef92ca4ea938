//! What the build and the tests need from outside, one module each.
//!
//! Downloads go to `.tools/`, which git ignores. Only a missing Chromium is installed elsewhere.

pub(crate) mod c_compiler;
pub(crate) mod chromium;
pub(crate) mod code_server;
mod conda;
pub(crate) mod luals;
pub(crate) mod neovim;
pub(crate) mod npm;
pub(crate) mod peers;
mod pip;
pub(crate) mod python_checkers;
pub(crate) mod stylua;
pub(crate) mod tree_sitter;
pub(crate) mod z3;

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result};
use xshell::Shell;

/// The file in a tool's folder that says which version is there.
const VERSION_FILE: &str = ".version";

/// A pinned download that lives in `.tools/{folder}`.
struct Tool {
    name: &'static str,
    version: &'static str,
    folder: &'static str,
}

/// The places that an installation works in.
struct Staging<'a> {
    /// An empty folder that is deleted afterwards.
    scratch: &'a Path,
    /// Does not exist yet. What is put here becomes the tool's folder.
    output: &'a Path,
    /// Where `output` is then moved to.
    destination: &'a Path,
}

impl Tool {
    /// Runs `install` unless this version is there already.
    ///
    /// The result is moved into place whole, so an interrupted download never passes for a tool.
    fn provide(&self, shell: &Shell, install: impl FnOnce(Staging) -> Result<()>) -> Result<()> {
        let Tool { name, version, folder } = self;
        let tools = shell.create_dir(".tools")?;
        let lock = File::create(tools.join(".lock")).context("cannot write to .tools/")?;
        lock.lock().context("cannot lock .tools/")?;

        let destination = tools.join(folder);
        if shell.read_file(destination.join(VERSION_FILE)).is_ok_and(|found| found == *version) {
            return Ok(());
        }
        eprintln!("Installing {name} {version} into .tools/{folder}");
        let staging = tools.join(".staging");
        shell.remove_path(&staging)?;
        let (scratch, output) = (shell.create_dir(staging.join("scratch"))?, staging.join("new"));
        install(Staging { scratch: &scratch, output: &output, destination: &destination })
            .with_context(|| format!("cannot install {name} {version}"))?;
        shell.write_file(output.join(VERSION_FILE), version)?;

        if destination.exists() {
            rename(&destination, &staging.join("old"))?;
        }
        rename(&output, &destination)?;
        Ok(shell.remove_path(&staging)?)
    }
}

fn rename(from: &Path, to: &Path) -> Result<()> {
    fs::rename(from, to)
        .with_context(|| format!("cannot move {} to {}", from.display(), to.display()))
}

#[cfg(test)]
mod tests {
    use anyhow::bail;

    use super::*;

    #[test]
    fn a_tool_is_installed_once_per_version_and_survives_a_failed_upgrade() -> Result<()> {
        let shell = Shell::new()?;
        let root = shell.create_temp_dir()?;
        shell.change_dir(root.path());
        let tool = |version| Tool { name: "Tool", version, folder: "tool" };
        let install = |version, text| {
            tool(version).provide(&shell, |at| Ok(shell.write_file(at.output.join("file"), text)?))
        };
        let installed = || shell.read_file(".tools/tool/file");

        install("1", "first")?;
        install("1", "again")?;
        assert_eq!(installed()?, "first");

        assert!(tool("2").provide(&shell, |_| bail!("no network")).is_err());
        assert_eq!(installed()?, "first");

        install("2", "second")?;
        assert_eq!(installed()?, "second");
        Ok(())
    }
}
