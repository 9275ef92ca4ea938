//! `sygus manual`: the man pages and shell completions that the archive ships.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::Command;
use clap_complete::Shell;

use super::{Failure, Status};

const SHELLS: [Shell; 4] = [Shell::Bash, Shell::Fish, Shell::PowerShell, Shell::Zsh];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Where to put `man/man1` and `completions`
    folder: PathBuf,
}

pub(crate) fn run(Arguments { folder }: Arguments, whole: &Command) -> Result<Status, Failure> {
    let command = public(whole).version(env!("CARGO_PKG_VERSION"));
    write(&folder, command).map(|()| Status::Success).map_err(|error| {
        Failure::BadInput(format!("cannot write to {}: {error}", folder.display()))
    })
}

/// Completions would offer what is hidden from the help.
fn public(command: &Command) -> Command {
    let arguments = command.get_arguments().filter(|argument| !argument.is_hide_set());
    let subcommands = command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set());
    Command::new(command.get_name().to_owned())
        .about(command.get_about().cloned().unwrap_or_default())
        .args(arguments.cloned())
        .subcommands(subcommands.map(public))
}

fn write(folder: &Path, mut command: Command) -> io::Result<()> {
    let (pages, completions) = (folder.join("man/man1"), folder.join("completions"));
    fs::create_dir_all(&pages)?;
    fs::create_dir_all(&completions)?;
    clap_mangen::generate_to(command.clone(), &pages)?;
    for shell in SHELLS {
        clap_complete::generate_to(shell, &mut command, "sygus", &completions)?;
    }
    Ok(())
}
