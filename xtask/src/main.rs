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
    /// Install Z3, cvc5 and Neovim, which `cargo test` needs, into .tools/
    Setup,
    /// Build sygus for release and run it with these arguments
    #[command(disable_help_flag = true)]
    Run(tasks::run::Arguments),
    /// Run every test
    Test(tasks::test::Arguments),
    /// Check the formatting, the generated parser, and every language's lints and types
    Lint,
    /// Put mutated files and random edits through every feature
    Fuzz(tasks::fuzz::Arguments),
    /// Measure sygus beside cvc5 and Spacer
    Bench(tasks::bench::Arguments),
    /// Generate the parser from grammar.js
    Parser,
    /// Retake the README's screenshot in VS Code
    Screenshot,
    /// Build the archive and the VS Code extension in target/dist
    Dist,
    /// Install sygus and its editor plugins for the current user
    Install,
    /// Check that a package solves an example away from the checkout
    CheckPackage(tasks::check_package::Arguments),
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
        Task::Fuzz(arguments) => tasks::fuzz::run(&shell, arguments),
        Task::Bench(arguments) => tasks::bench::run(&shell, arguments),
        Task::Parser => tasks::parser::generate(&shell),
        Task::Screenshot => tasks::vscode::screenshot(&shell),
        Task::Dist => tasks::dist::run(&shell),
        Task::Install => tasks::install::run(&shell),
        Task::CheckPackage(arguments) => tasks::check_package::run(&shell, arguments),
    }
}

/// Read at run time, so that a checkout still works after it has been moved.
fn workspace_root() -> Result<PathBuf> {
    let manifest_folder = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
    let mut root = PathBuf::from(manifest_folder);
    root.pop();
    Ok(root)
}
