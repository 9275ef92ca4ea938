//! `cargo xtask check-package`: gets sygus as a user would, away from the checkout, and runs it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::package::{DIST, archive, server, vsix};
use crate::tools::{code_server, neovim};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    route: Route,
}

#[derive(Clone, clap::ValueEnum)]
enum Route {
    /// The archive that `cargo xtask dist` built
    Archive,
    /// The `.vsix` that it built, as VS Code installs it
    Vsix,
    /// `cargo install --git` of the last commit, with the system's Z3: a whole release build
    CargoInstall,
}

/// What `cargo xtask` inherits that could lead a build or the loader back to the checkout.
const CHECKOUT_VARIABLES: [&str; 6] = [
    "Z3_NO_PKG_CONFIG",
    "Z3_SYS_Z3_VERSION",
    "Z3_LIBRARY_PATH_OVERRIDE",
    "CARGO_TARGET_DIR",
    "LD_LIBRARY_PATH",
    "DYLD_FALLBACK_LIBRARY_PATH",
];

pub(crate) fn run(shell: &Shell, Arguments { route }: Arguments) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    match route {
        Route::Archive => check_archive(shell, scratch.path()),
        Route::Vsix => check_vsix(shell, scratch.path()),
        Route::CargoInstall => check_cargo_install(shell, scratch.path()),
    }
}

fn check_archive(shell: &Shell, scratch: &Path) -> Result<()> {
    let archive = archive::path(shell)?;
    ensure!(archive.exists(), "{} is missing: run `cargo xtask dist`", archive.display());
    cmd!(shell, "tar -xzf {archive} -C {scratch}").run()?;
    let folder = scratch.join(archive::name(shell)?);
    let binary = server::binary_in(&folder);
    for part in ["man/man1/sygus.1", "completions/sygus.bash"] {
        ensure!(folder.join(part).is_file(), "the archive lacks {part}");
    }
    neovim::provide(shell)?;
    let nvim = shell.current_dir().join(".tools/nvim/bin/nvim");

    let _away = shell.push_dir(scratch);
    solve(shell, &binary, &folder.join("examples"))?;
    load_plugin(shell, &nvim, &folder.join(archive::NEOVIM_PLUGIN))?;
    require_own_z3(shell, &folder)
}

fn check_vsix(shell: &Shell, scratch: &Path) -> Result<()> {
    let checkout = shell.current_dir();
    let vsix = checkout.join(DIST).join(vsix::file_name()?);
    ensure!(vsix.exists(), "{} is missing: run `cargo xtask dist`", vsix.display());
    code_server::provide(shell)?;
    let (code, extensions) = (checkout.join(code_server::ENTRY), scratch.join("extensions"));

    let _away = shell.push_dir(scratch);
    cmd!(shell, "node {code} --extensions-dir {extensions} --install-extension {vsix}")
        .envs([("XDG_CONFIG_HOME", scratch), ("XDG_DATA_HOME", scratch)])
        .env("EXTENSIONS_GALLERY", "{}")
        .run()?;
    let mut servers = shell.read_dir(&extensions)?.into_iter().map(|it| it.join("server"));
    let folder = servers.find(|it| it.is_dir()).context("the extension has no server")?;
    solve(shell, &server::binary_in(&folder), &checkout.join("examples"))?;
    require_own_z3(shell, &folder)
}

fn require_own_z3(shell: &Shell, folder: &Path) -> Result<()> {
    let binary = server::binary_in(folder);
    if cfg!(target_os = "linux") {
        let z3 = linked_z3(shell, &binary)?;
        ensure!(z3.starts_with(folder.canonicalize()?), "the binary loads {}", z3.display());
        // Whatever it finds now would hide a broken archive on this machine alone.
        shell.remove_path(&z3)?;
        let fallback = linked_z3(shell, &binary).ok();
        ensure!(fallback.is_none(), "without its own Z3, the binary loads {fallback:?}");
    }
    Ok(())
}

fn check_cargo_install(shell: &Shell, scratch: &Path) -> Result<()> {
    let checkout = shell.current_dir();
    let url = format!("file://{}", checkout.display());
    let _away = shell.push_dir(scratch);
    as_user(cmd!(shell, "cargo install --locked --git {url} sygus-lsp --root {scratch}"))
        .run()
        .context("this needs the system's Z3 (on Debian and Ubuntu: apt install libz3-dev)")?;
    let binary = server::binary_in(&scratch.join("bin"));
    solve(shell, &binary, &checkout.join("examples"))?;
    if cfg!(target_os = "linux") {
        let z3 = linked_z3(shell, &binary)?;
        let pinned = checkout.join(".tools").canonicalize();
        ensure!(!pinned.is_ok_and(|tools| z3.starts_with(tools)), "it loads {}", z3.display());
    }
    Ok(())
}

fn as_user(command: Cmd<'_>) -> Cmd<'_> {
    CHECKOUT_VARIABLES.iter().fold(command, Cmd::env_remove)
}

/// Solves an example, and has the answer verified.
fn solve(shell: &Shell, binary: &Path, examples: &Path) -> Result<()> {
    let problem = examples.join("fib_19.sl");
    let answer = as_user(cmd!(shell, "{binary} solve --timeout 120 {problem}")).read()?;
    println!("{answer}");
    Ok(as_user(cmd!(shell, "{binary} verify {problem} -")).stdin(answer).run()?)
}

/// Has Neovim compile the plugin's highlight query against its parser, and open its help.
fn load_plugin(shell: &Shell, nvim: &Path, plugin: &Path) -> Result<()> {
    let script = "vim.opt.runtimepath:prepend(arg[1])
        assert(vim.treesitter.query.get('sygus', 'highlights'), 'no highlight query')
        vim.cmd.help(':Sygus')";
    Ok(cmd!(shell, "{nvim} --clean --headless -l - {plugin}").stdin(script).run()?)
}

/// The Z3 that the loader gives `binary`.
fn linked_z3(shell: &Shell, binary: &Path) -> Result<PathBuf> {
    let listing = as_user(cmd!(shell, "ldd {binary}")).read()?;
    let line = listing.lines().map(str::trim).find(|line| line.starts_with("libz3"));
    let (path, _address) = line
        .and_then(|line| line.split_once(" => ")?.1.rsplit_once(" ("))
        .with_context(|| format!("the loader finds no Z3:\n{listing}"))?;
    println!("Z3 is {path}");
    Ok(Path::new(path).canonicalize()?)
}
