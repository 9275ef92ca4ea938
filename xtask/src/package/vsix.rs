//! The VS Code extension for this platform, with the server inside.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use xshell::Shell;

use super::{VERSION, server};
use crate::tools::npm::{self, EXTENSION};

/// Packages the extension around `binary` into `folder`, and returns the `.vsix`'s absolute path.
///
/// The extension's npm packages must be installed already.
pub(crate) fn build(shell: &Shell, binary: &Path, folder: &Path) -> Result<PathBuf> {
    let (platform, vsix) = (platform()?, shell.create_dir(folder)?.join(file_name()?));
    let bundled = Path::new(EXTENSION).join("server");
    shell.remove_path(&bundled)?;
    server::stage(shell, binary, &bundled)?;

    let _in_extension = shell.push_dir(EXTENSION);
    npm::command(shell).args(["run", "--silent", "build"]).run()?;
    npm::command(shell)
        .args(["exec", "--no", "--", "vsce", "package", "--target", platform, "--out"])
        .arg(&vsix)
        .args(["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"])
        // The licences are in `server/`, where vsce does not look.
        .arg("--skip-license")
        .run()?;
    Ok(vsix)
}

pub(crate) fn file_name() -> Result<String> {
    Ok(format!("sygus-{VERSION}-{}.vsix", platform()?))
}

/// VS Code's name for this platform.
fn platform() -> Result<&'static str> {
    Ok(match (OS, ARCH) {
        ("linux", "x86_64") => "linux-x64",
        ("linux", "aarch64") => "linux-arm64",
        ("macos", "x86_64") => "darwin-x64",
        ("macos", "aarch64") => "darwin-arm64",
        ("windows", "x86_64") => "win32-x64",
        ("windows", "aarch64") => "win32-arm64",
        _ => bail!("the extension cannot be packaged for {OS} on {ARCH}"),
    })
}
