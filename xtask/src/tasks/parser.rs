//! `cargo xtask parser`, and the check that its output is what is committed.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::tree_sitter;

const GRAMMAR: &str = "grammar-tree-sitter";
const GENERATED: [&str; 3] = ["parser.c", "grammar.json", "node-types.json"];

pub(crate) fn generate(shell: &Shell) -> Result<()> {
    generate_into(shell, Path::new("src"))
}

pub(super) fn check(shell: &Shell) -> Result<()> {
    let fresh = shell.create_temp_dir()?;
    generate_into(shell, fresh.path())?;
    for name in GENERATED {
        let committed = format!("{GRAMMAR}/src/{name}");
        let current = shell.read_file(&committed)? == shell.read_file(fresh.path().join(name))?;
        ensure!(current, "{committed} is not what grammar.js gives: run `cargo xtask parser`");
    }
    Ok(())
}

/// Neovim 0.11 loads ABI 15.
fn generate_into(shell: &Shell, folder: &Path) -> Result<()> {
    let cli = tree_sitter::provide(shell)?;
    let _in_grammar = shell.push_dir(GRAMMAR);
    Ok(cmd!(shell, "{cli} generate --abi 15 --output {folder}").run()?)
}
