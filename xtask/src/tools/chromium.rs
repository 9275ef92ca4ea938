//! The browser that shows VS Code to the tests. It is a system package, so one that is there wins.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

const NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const DEBIAN_PACKAGES: [&str; 3] = ["chromium", "fonts-dejavu-core", "procps"];

/// The program that `CHROMIUM` names, or else the first on the path, or else Debian's.
pub(crate) fn provide(shell: &Shell) -> Result<PathBuf> {
    if let Some(named) = shell.var_os("CHROMIUM").map(PathBuf::from) {
        ensure!(named.is_file(), "CHROMIUM names {}, which is not a file", named.display());
        return Ok(named);
    }
    let remedy = "the VS Code tests need Chromium or Chrome, and neither is on the path: \
                  install one, or give its path in CHROMIUM";
    if on_path(shell, &NAMES).is_none() && on_path(shell, &["apt-get"]).is_some() {
        install_with_apt(shell).context(remedy)?;
    }
    on_path(shell, &NAMES).context(remedy)
}

fn on_path(shell: &Shell, names: &[&str]) -> Option<PathBuf> {
    env::split_paths(&shell.var_os("PATH")?)
        .flat_map(|folder| names.iter().map(move |name| folder.join(name)))
        .find(|place| place.is_file())
}

fn install_with_apt(shell: &Shell) -> Result<()> {
    eprintln!("Installing the system packages {} with apt-get", DEBIAN_PACKAGES.join(", "));
    let is_root = cmd!(shell, "id -u").read()? == "0";
    let apt = || if is_root { cmd!(shell, "apt-get") } else { cmd!(shell, "sudo apt-get") };
    apt().args(["update", "-qq"]).run()?;
    let install = apt().args(["install", "-qq", "--yes", "--no-install-recommends"]);
    let install = install.args(DEBIAN_PACKAGES).env("DEBIAN_FRONTEND", "noninteractive");
    Ok(install.ignore_stdout().run()?)
}
