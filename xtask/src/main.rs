//! Internal: set-up, tests and packaging. Run as `cargo xtask`.
//!
//! It links no Z3, so it builds on a fresh machine and can fetch what the other crates need.

mod package;
mod tasks;
mod tools;

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use xshell::Shell;

/// Set up, run and test sygus
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Install Z3 and Neovim, which `cargo test` needs, into .tools/
    Setup,
    /// Build sygus for release and run it with these arguments
    #[command(disable_help_flag = true)]
    Run(tasks::run::Arguments),
    /// Run every test
    Test(tasks::test::Arguments),
    /// Check the formatting, and run clippy, tsc and ESLint with warnings denied
    Lint,
    /// Retake the README's screenshot in VS Code
    Screenshot,
}

fn main() -> ExitCode {
    match perform(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn perform(task: Task) -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(workspace_root()?);
    match task {
        Task::Setup => tasks::setup::run(&shell),
        Task::Run(arguments) => tasks::run::run(&shell, arguments),
        Task::Test(arguments) => tasks::test::run(&shell, arguments),
        Task::Lint => tasks::lint::run(&shell),
        Task::Screenshot => tasks::vscode::screenshot(&shell),
    }
}

/// Read at run time, so that a checkout still works after it has been moved.
fn workspace_root() -> Result<PathBuf> {
    let manifest_folder = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
    let mut root = PathBuf::from(manifest_folder);
    root.pop();
    Ok(root)
}
