//! The browser that shows VS Code to the tests. It is the system's, so it is only looked for.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use xshell::Shell;

const NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/// The program that `CHROMIUM` names, or else the first on the path.
pub(crate) fn find(shell: &Shell) -> Result<PathBuf> {
    if let Some(named) = shell.var_os("CHROMIUM").map(PathBuf::from) {
        ensure!(named.is_file(), "CHROMIUM names {}, which is not a file", named.display());
        return Ok(named);
    }
    let path = shell.var_os("PATH").unwrap_or_default();
    let mut places = env::split_paths(&path).flat_map(|folder| NAMES.map(|name| folder.join(name)));
    places.find(|place| place.is_file()).context(
        "the VS Code tests need Chromium or Chrome, and neither is on the path: install one \
         (on Debian: apt install chromium fonts-dejavu-core), or give its path in CHROMIUM",
    )
}
