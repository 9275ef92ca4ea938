//! `cargo xtask test`.

use std::ffi::OsString;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::{setup, vscode};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Run only the tests in VS Code, or those of them whose titles match
    #[arg(long, value_name = "TITLE", num_args = 0..=1, default_missing_value = "")]
    #[arg(conflicts_with = "arguments")]
    vscode: Option<String>,
    /// Run only `cargo test`, with these arguments, such as a part of a test's name
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub(crate) fn run(shell: &Shell, Arguments { vscode, arguments }: Arguments) -> Result<()> {
    if let Some(title) = vscode {
        return vscode::test(shell, &title);
    }
    setup::run(shell)?;
    let everything = arguments.is_empty();
    cmd!(shell, "cargo test --workspace --no-fail-fast {arguments...}").run()?;
    if everything { vscode::test(shell, "") } else { Ok(()) }
}
