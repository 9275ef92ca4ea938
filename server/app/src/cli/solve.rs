//! `sygus solve`.

mod backend;

use std::path::PathBuf;
use std::sync::Arc;

use sygus_events::{Event, Finished, Outcome};
use sygus_lang::{Analysis, format};
use sygus_synth::{Observer, OmegaMode, Options, Stop, Strategy};

pub(super) use self::backend::guard;
use self::backend::{Backend, CommandLine};
use super::flags::SearchFlags;
use super::output::{self, counted};
use super::progress::ProgressLine;
use super::source::Source;
use super::{Failure, Status, evidence, exit, input, watchdog};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The problem; `-` reads stdin
    file: PathBuf,
    #[command(flatten)]
    flags: SearchFlags,
    /// With `--strategy plearn`, a SyGuS solver to run on each level. It gets a file's path last
    #[arg(long, value_name = "COMMAND", value_parser = CommandLine::parse)]
    backend: Option<CommandLine>,
    /// Print the search as JSON, one event to a line, in place of the usual output
    #[arg(long)]
    events: bool,
    /// With `--events`, estimate no Ω, so that the search alone is timed
    #[arg(long, hide = true)]
    no_omega: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<Status, Failure> {
    let Arguments { file, flags, backend, events, no_omega } = arguments;
    let options =
        flags.options(if events && !no_omega { OmegaMode::Alongside } else { OmegaMode::Off });
    if backend.is_some() && options.strategy != Strategy::Plearn {
        return Err(Failure::BadInput("`--backend` goes only with `--strategy plearn`".into()));
    }
    let source = Source::read(&file);
    if events {
        print_events(source, &options, backend)
    } else {
        print_response(&source?, &options, backend)
    }
}

/// The standard's response goes to stdout, and everything for people to stderr.
fn print_response(
    source: &Source,
    options: &Options,
    backend: Option<CommandLine>,
) -> Result<Status, Failure> {
    let stop = watchdog::start(options);
    let analysis = Arc::new(source.document.analyze());
    let problem = input::problem(source, &analysis)?;

    let progress = ProgressLine::start();
    let observer = progress.as_ref().map(ProgressLine::observer);
    let Finished { outcome, engine, rounds, seconds, cost, partial, objectives } =
        search(source, &analysis, options, backend, &stop, observer)?;
    let on_terminal = progress.map(ProgressLine::erase).is_some();

    match &outcome {
        Outcome::Solved { answer } => {
            let lines: String =
                answer.iter().map(|part| format::command(&part.text, "\n") + "\n").collect();
            output::result(format_args!("(\n{lines})"))?;
            objectives.iter().map(evidence::objective).for_each(output::remark);
            if on_terminal {
                let rounds = counted(rounds, "round");
                output::remark(format_args!("proved in {seconds:.2} s ({engine}, {rounds})"));
            }
        }
        Outcome::Infeasible { evidence } => {
            output::result("infeasible")?;
            output::remark(evidence::infeasible(source, problem, evidence));
        }
        Outcome::Unknown { reason } => {
            output::result("fail")?;
            output::remark(format_args!("gave up: {reason}"));
            if !partial.is_empty() {
                output::remark("these lemmas are proved, but are not enough for an answer:");
            }
            for part in &partial {
                output::remark(format::command(&part.text, "\n"));
            }
        }
    }
    if let Some(cost) = cost {
        output::remark(format_args!("total cost: {cost:.3} s ({seconds:.3} s for each level)"));
    }
    Ok(status(&outcome))
}

/// Prints each event as it happens. There is a `finished` even if the input is bad.
pub(super) fn print_events(
    source: Result<Source, Failure>,
    options: &Options,
    backend: Option<CommandLine>,
) -> Result<Status, Failure> {
    let run = |source: Source| {
        let stop = watchdog::start(options);
        let analysis = Arc::new(source.document.analyze());
        let finished =
            search(&source, &analysis, options, backend, &stop, Some(Arc::new(print_event)))?;
        Ok(status(&finished.outcome))
    };
    source.and_then(run).inspect_err(|failure| {
        let outcome = Outcome::Unknown { reason: failure.to_string() };
        let finished = Finished {
            outcome,
            engine: String::new(),
            rounds: 0,
            seconds: 0.0,
            cost: None,
            partial: Vec::new(),
            objectives: Vec::new(),
        };
        print_event(Event::Finished(finished));
    })
}

fn search(
    source: &Source,
    analysis: &Arc<Analysis>,
    options: &Options,
    backend: Option<CommandLine>,
    stop: &Stop,
    observer: Option<Observer>,
) -> Result<Finished, Failure> {
    let problem = input::problem(source, analysis)?;
    let Some(command) = backend else {
        return Ok(sygus_synth::solve(problem, options, stop, observer));
    };
    let backend = Arc::new(Backend::new(command, source, Arc::clone(analysis))?);
    let asked = Arc::clone(&backend);
    let options = Options {
        backend: Some(Arc::new(move |level| asked.ask(level))),
        // Another solver's examples are not seen.
        omega: OmegaMode::Off,
        ..options.clone()
    };
    let finished = sygus_synth::solve(problem, &options, stop, observer);
    backend.stop();
    Ok(finished)
}

/// Ends the process if nobody is reading, since the events are its only result.
fn print_event(event: Event) {
    if let Err(failure) = output::json(&event) {
        exit(Err(failure));
    }
}

fn status(outcome: &Outcome) -> Status {
    match outcome {
        Outcome::Solved { .. } => Status::Success,
        Outcome::Infeasible { .. } => Status::Negative,
        Outcome::Unknown { .. } => Status::GaveUp,
    }
}
