//! The VS Code that the tests drive: code-server, which is its workbench and its extension host.

use std::path::Path;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::{Tool, npm};

const CODE_SERVER: Tool = Tool { name: "code-server", version: "4.100.3", folder: "code-server" };

/// The script that Node runs, from the workspace's root.
pub(crate) const ENTRY: &str = ".tools/code-server/node_modules/code-server/out/node/entry.js";

/// Its own install scripts download binaries from outside the registry. They are skipped, and the
/// three native modules that it cannot do without are compiled instead.
pub(crate) fn provide(shell: &Shell) -> Result<()> {
    CODE_SERVER.provide(shell, |staging| {
        npm::require(shell)?;
        // node-gyp would download the headers that most installations of Node have.
        let node = cmd!(shell, "node --print process.execPath").read()?;
        let prefix = Path::new(&node).ancestors().nth(2);
        let headers = prefix.filter(|prefix| prefix.join("include/node/node.h").exists());
        let run = |arguments: &[&str]| {
            npm::command(shell)
                .args(arguments)
                .arg("--loglevel=error")
                .envs(headers.map(|prefix| ("npm_config_nodedir", prefix)))
                .env("npm_config_build_from_source", "true")
                .run()
        };

        shell.write_file(staging.output.join("package.json"), r#"{ "private": true }"#)?;
        let _in_output = shell.push_dir(staging.output);
        let package = format!("code-server@{}", CODE_SERVER.version);
        run(&["install", "--ignore-scripts", "--save-exact", &package])?;
        run(&["rebuild", "argon2"])?;
        let _in_vscode = shell.push_dir("node_modules/code-server/lib/vscode");
        run(&["install", "--ignore-scripts", "--omit=dev"])?;
        Ok(run(&["rebuild", "@vscode/spdlog", "native-watchdog"])?)
    })
}
