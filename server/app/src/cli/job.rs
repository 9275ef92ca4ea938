//! `sygus job`: the child process that the language server starts for each search.

use std::{io, thread};

use sygus_events::Event;
use sygus_synth::{OmegaMode, Options};

use super::flags::SearchFlags;
use super::source::Source;
use super::{Failure, Status, exit, input, output, solve, watchdog};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    flags: SearchFlags,
    /// Estimate Ω, and search for no answer
    #[arg(long, hide = true)]
    omega_only: bool,
    /// Check the document's own candidates, and search for nothing
    #[arg(long, hide = true)]
    review: bool,
    /// Run this solver on the document for `solve --backend`, and clean up after it
    #[arg(last = true, hide = true)]
    backend: Vec<String>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Status, Failure> {
    let Arguments { flags, omega_only, review, backend } = arguments;
    let source = read_document();
    if let [program, arguments @ ..] = &backend[..] {
        return solve::guard(program, arguments, &source?);
    }
    if source.is_ok() {
        thread::spawn(exit_with_parent);
    }
    if review {
        return print_review(source?, &flags.options(OmegaMode::Off));
    }
    let omega = if omega_only { OmegaMode::Only } else { OmegaMode::Alongside };
    solve::print_events(source, &flags.options(omega), None)
}

fn print_review(source: Source, options: &Options) -> Result<Status, Failure> {
    let review = watchdog::supervise(options, move |stop| {
        let analysis = source.document.analyze();
        sygus_synth::review(input::problem(&source, &analysis)?, stop).map_err(Failure::GaveUp)
    })?;
    output::json(&Event::Review(review)).map(|()| Status::Success)
}

/// The document comes as a JSON string on one line, so that stdin can stay open after it.
fn read_document() -> Result<Source, Failure> {
    let mut line = String::new();
    let text: Result<String, _> =
        io::stdin().read_line(&mut line).and_then(|_| Ok(serde_json::from_str(&line)?));
    let text = text.map_err(|error| {
        Failure::BadInput(format!("expected the document as a JSON string on stdin: {error}"))
    })?;
    Ok(Source::new("document", &text))
}

/// The system closes the parent's end of the pipe however the parent ends, even when it is killed.
fn exit_with_parent() {
    let _ = io::copy(&mut io::stdin(), &mut io::sink());
    exit(Ok(Status::GaveUp))
}
