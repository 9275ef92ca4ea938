//! The tree-sitter CLI, which generates the parser. Building sygus does not need it.

use std::path::PathBuf;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::Tool;

const CLI: Tool = Tool { name: "the tree-sitter CLI", version: "0.27.1", folder: "tree-sitter" };

/// Returns the program. It is built without optimisation, which costs more than it would save.
pub(crate) fn provide(shell: &Shell) -> Result<PathBuf> {
    CLI.provide(shell, |staging| {
        let (version, root) = (CLI.version, staging.output);
        let install =
            cmd!(shell, "cargo install tree-sitter-cli --version {version} --root {root}");
        let install = install.args(["--quiet", "--locked", "--debug", "--no-default-features"]);
        Ok(install.env("CARGO_PROFILE_DEV_DEBUG", "false").quiet().run()?)
    })?;
    Ok(shell.current_dir().join(".tools/tree-sitter/bin/tree-sitter"))
}
