//! A language server and synthesizer for SyGuS-IF.

mod cli;
mod jobs;
mod lsp;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// It replaces `malloc` too. Each Z3 context clears 20 MB, which costs less in its huge pages.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A language server and synthesizer for SyGuS-IF
#[derive(Parser)]
#[command(name = "sygus", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Synthesize a proved answer, or show that none exists
    Solve(cli::solve::Arguments),
    /// Report the mistakes in files
    Check(cli::check::Arguments),
    /// Check an answer from any solver, or the file's own candidates
    Verify(cli::verify::Arguments),
    /// Format files in place
    Fmt(cli::fmt::Arguments),
    /// Print a file in version 2.1, or as a script for an SMT or Horn solver
    Convert(cli::convert::Arguments),
    /// Count the wrong expressions that fit the examples, for each level of the grammar
    Omega(cli::omega::Arguments),
    /// Compare strategies and levels over many files, and write a report
    Study(cli::study::Arguments),
    /// Run the language server on stdin and stdout
    Lsp {
        /// Accepted for clients that always pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Search on behalf of the language server
    #[command(hide = true)]
    Job(cli::job::Arguments),
    /// Write the man pages and shell completions
    #[command(hide = true)]
    Manual(cli::manual::Arguments),
}

fn main() -> ExitCode {
    match Arguments::parse().command {
        Command::Solve(arguments) => cli::exit(cli::solve::run(arguments)),
        Command::Check(arguments) => cli::exit(cli::check::run(arguments)),
        Command::Verify(arguments) => cli::exit(cli::verify::run(arguments)),
        Command::Fmt(arguments) => cli::exit(cli::fmt::run(arguments)),
        Command::Convert(arguments) => cli::exit(cli::convert::run(arguments)),
        Command::Omega(arguments) => cli::exit(cli::omega::run(arguments)),
        Command::Study(arguments) => cli::exit(cli::study::run(arguments)),
        Command::Job(arguments) => cli::exit(cli::job::run(arguments)),
        Command::Manual(arguments) => cli::exit(cli::manual::run(arguments, &Arguments::command())),
        Command::Lsp { stdio: _ } => lsp::run(),
    }
}
