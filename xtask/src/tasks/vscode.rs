//! Driving the packaged extension in real VS Code: its tests, and `cargo xtask screenshot`.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::setup;
use crate::package::vsix;
use crate::tools::{chromium, code_server, npm};

/// Runs the tests in VS Code whose titles match. Without a title, runs all, and the panel's own.
pub(crate) fn test(shell: &Shell, title: &str) -> Result<()> {
    if !title.is_empty() {
        return play(shell, &["--project=tests", "--grep", title]);
    }
    play(shell, &["--project=tests"])?;
    let _in_extension = shell.push_dir(npm::EXTENSION);
    Ok(npm::command(shell).arg("test").env("CHROMIUM", chromium::provide(shell)?).run()?)
}

/// Retakes the README's picture.
pub(crate) fn screenshot(shell: &Shell) -> Result<()> {
    play(shell, &["--project=screenshot"])
}

fn play(shell: &Shell, arguments: &[&str]) -> Result<()> {
    let chromium = chromium::provide(shell)?;
    setup::for_building(shell)?;
    setup::for_typescript(shell)?;
    code_server::provide(shell)?;

    // `cargo build` would choose other features, and compile everything a second time.
    cmd!(shell, "cargo test --workspace --test cli --no-run").run()?;
    let target = shell.var_os("CARGO_TARGET_DIR").map_or("target".into(), PathBuf::from);
    let binary = target.join(format!("debug/sygus{EXE_SUFFIX}"));
    let vsix = vsix::build(shell, &binary, &target.join("vscode"))?;

    let _in_tests = shell.push_dir(npm::EXTENSION_TESTS);
    let playwright = npm::command(shell).args(["exec", "--no", "--", "playwright", "test"]);
    Ok(playwright.args(arguments).env("CHROMIUM", chromium).env("SYGUS_VSIX", vsix).run()?)
}
