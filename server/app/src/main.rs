//! A language server and synthesizer for SyGuS-IF.

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A language server and synthesizer for SyGuS-IF
#[derive(Parser)]
#[command(name = "sygus", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the language server on stdin and stdout
    Lsp {
        /// Accepted for clients that always pass it
        #[arg(long)]
        stdio: bool,
    },
}

fn main() -> ExitCode {
    match Arguments::parse().command {
        Command::Lsp { stdio: _ } => ExitCode::FAILURE,
    }
}
