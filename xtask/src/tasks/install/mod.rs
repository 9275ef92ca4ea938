//! `cargo xtask install`: the server, and a plugin for each editor that the user has.

mod ownership;

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use super::setup;
use crate::package::{DIST, archive, server, vsix};
use crate::tools::npm;

const CODE: &str = if cfg!(windows) { "code.cmd" } else { "code" };

pub(crate) fn run(shell: &Shell) -> Result<()> {
    let home = env::home_dir().context("cannot find your home folder: set HOME")?;
    let folder = data_folder(shell, &home).join("sygus");
    let installed = server::binary_in(&folder);
    let packaged_plugin = folder.join(archive::NEOVIM_PLUGIN);
    // Windows would look for Z3 beside the link, so there the folder itself goes on the PATH.
    let link = cfg!(unix).then(|| home.join(".local/bin/sygus"));
    let plugin = neovim_data_folder(shell).map(|data| data.join("site/pack/sygus/start/sygus"));
    let has_code = cmd!(shell, "{CODE} --version").ignore_stderr().read().is_ok();

    // Refuse, and build, before anything of the user's changes.
    ownership::check_folder(&folder)?;
    plugin.as_deref().map(|link| ownership::check_link(link, &packaged_plugin)).transpose()?;
    link.as_deref().map(|link| ownership::check_link(link, &installed)).transpose()?;
    setup::for_building(shell)?;
    let binary = server::build_release(shell)?;
    let extension = has_code.then(|| build_extension(shell, &binary)).transpose()?;

    ownership::replace_folder(shell, &folder, |new| archive::stage(shell, &binary, new))?;
    report_path("the server, Z3 and the examples", &folder);
    if let Some(link) = &link {
        ownership::link(link, &installed)?;
        report_path("the `sygus` command", link);
    }
    if let Some(plugin) = &plugin {
        // Through a link it finds the server that it came with, whatever the PATH holds.
        ownership::link(plugin, &packaged_plugin)?;
        report_path("the Neovim plugin", plugin);
    } else {
        println!("Left out the Neovim plugin: `nvim` does not run");
    }
    if let Some(extension) = extension {
        cmd!(shell, "{CODE} --install-extension {extension} --force").run()?;
        println!("Installed the VS Code extension");
        println!("  to undo: code --uninstall-extension sygus.sygus");
    } else {
        println!("Left out the VS Code extension: `code` does not run");
    }
    advise_on_path(shell, link.as_deref().unwrap_or(&installed));
    Ok(())
}

fn build_extension(shell: &Shell, binary: &Path) -> Result<PathBuf> {
    npm::provide(shell, npm::EXTENSION)?;
    vsix::build(shell, binary, Path::new(DIST))
}

fn data_folder(shell: &Shell, home: &Path) -> PathBuf {
    let variable = if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_DATA_HOME" };
    let chosen = shell.var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    chosen.unwrap_or_else(|| home.join(".local/share"))
}

/// Asked of Neovim, since it depends on the platform and on `NVIM_APPNAME`.
fn neovim_data_folder(shell: &Shell) -> Option<PathBuf> {
    let print = "lua io.write(vim.fn.stdpath('data'))";
    let answer = cmd!(shell, "nvim --clean --headless -c {print} -c quit").ignore_stderr().read();
    answer.ok().map(PathBuf::from).filter(|path| path.is_absolute())
}

fn report_path(what: &str, path: &Path) {
    println!("Installed {what}\n  to undo: delete {}", path.display());
}

/// Says so unless typing `sygus` runs `command`.
fn advise_on_path(shell: &Shell, command: &Path) {
    let path = shell.var_os("PATH").unwrap_or_default();
    let found = env::split_paths(&path).map(|at| server::binary_in(&at)).find(|it| it.is_file());
    let folder = command.parent().unwrap_or(command).display();
    match found {
        Some(found) if found.canonicalize().ok() == command.canonicalize().ok() => {}
        Some(found) => {
            println!("`sygus` runs {}: put {folder} first on your PATH", found.display())
        }
        None => println!("Add {folder} to your PATH"),
    }
}
