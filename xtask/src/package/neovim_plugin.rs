//! What a packaged Neovim plugin carries ready-made, so that it works as soon as it is in place.

use std::path::Path;

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

/// Writes what `:helptags` would: a sorted line for each `*tag*` of the help page.
pub(super) fn index_help(shell: &Shell, plugin: &Path) -> Result<()> {
    let page = shell.read_file(plugin.join("doc/sygus.txt"))?;
    let mut lines: Vec<String> = page
        .split_whitespace()
        .filter_map(|word| word.strip_prefix('*')?.strip_suffix('*'))
        .map(|tag| format!("{tag}\tsygus.txt\t/*{tag}*\n"))
        .collect();
    lines.sort();
    Ok(shell.write_file(plugin.join("doc/tags"), lines.concat())?)
}

/// Compiles the grammar into `parser/sygus.so` under `plugin`. Neovim loads that name everywhere.
pub(super) fn compile_parser(shell: &Shell, target: &str, plugin: &Path) -> Result<()> {
    let library = shell.create_dir(plugin.join("parser"))?.join("sygus.so");
    let grammar = shell.current_dir().join("grammar-tree-sitter/src");
    let sources = ["parser.c", "scanner.c"].map(|name| grammar.join(name));
    let compiler = cc::Build::new()
        .cargo_metadata(false)
        .host(target)
        .target(target)
        .opt_level(2)
        .debug(false)
        .warnings(false)
        .include(&grammar)
        .try_get_compiler()
        .context("cannot find a C compiler for the Neovim parser")?;
    let output = if compiler.is_like_msvc() {
        vec!["/LD".into(), format!("/Fe{}", library.display())]
    } else {
        vec!["-shared".into(), format!("-o{}", library.display())]
    };

    // MSVC leaves its object files in the current folder.
    let scratch = tempfile::tempdir()?;
    let _in_scratch = shell.push_dir(scratch.path());
    let (program, flags) = (compiler.path(), compiler.args());
    cmd!(shell, "{program} {flags...} {sources...} {output...}")
        .envs(compiler.get_envs())
        .quiet()
        .run()
        .context("cannot compile the Neovim parser")
}
