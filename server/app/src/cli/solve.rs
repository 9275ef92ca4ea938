//! `sygus solve`.

mod backend;
mod events;

use std::path::PathBuf;
use std::sync::Arc;

use sygus_events::{Event, Finished, Objective, Outcome};
use sygus_lang::{Analysis, format};
use sygus_synth::{Observer, OmegaMode, Options, Strategy};

pub(super) use self::backend::guard;
use self::backend::{Backend, CommandLine};
use self::events::EventPrinter;
use super::flags::SearchFlags;
use super::output::{self, counted};
use super::progress::ProgressLine;
use super::source::Source;
use super::{Failure, Status, evidence, input, watchdog};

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
        print_response(source?, &options, backend)
    }
}

/// The standard's response goes to stdout, and everything for people to stderr.
fn print_response(
    source: Source,
    options: &Options,
    backend: Option<CommandLine>,
) -> Result<Status, Failure> {
    let (source, progress) = (Arc::new(source), ProgressLine::start());
    let observer = progress.as_ref().map(ProgressLine::observer);
    let searched = search(Arc::clone(&source), options, backend, observer);
    let on_terminal = progress.map(ProgressLine::erase).is_some();
    if let Err(Failure::GaveUp(_)) = searched {
        output::result("fail")?;
    }
    let (analysis, finished) = searched?;
    let Finished { outcome, engine, rounds, seconds, cost, partial, objectives } = finished;

    match &outcome {
        Outcome::Solved { answer } => {
            let lines: String =
                answer.iter().map(|part| format::command(&part.text, "\n") + "\n").collect();
            output::result(format_args!("(\n{}{lines})", values(&objectives)))?;
            objectives.iter().map(evidence::objective).for_each(output::remark);
            if on_terminal {
                let rounds = counted(rounds, "round");
                output::remark(format_args!("proved in {seconds:.2} s ({engine}, {rounds})"));
            }
        }
        Outcome::Infeasible { evidence } => {
            output::result("infeasible")?;
            let problem = input::problem(&source, &analysis)?;
            output::remark(evidence::infeasible(&source, problem, evidence));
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
    // The process is about to end, and freeing a large file would delay that.
    std::mem::forget((source, analysis));
    Ok(status(&outcome))
}

/// Prints each event as it happens. There is one `finished`, even if the input is bad.
pub(super) fn print_events(
    source: Result<Source, Failure>,
    options: &Options,
    backend: Option<CommandLine>,
) -> Result<Status, Failure> {
    let events = Arc::new(EventPrinter::default());
    let printer = Arc::clone(&events);
    let observer: Observer = Arc::new(move |event| printer.print(&event));
    match source.and_then(|source| search(Arc::new(source), options, backend, Some(observer))) {
        Ok((_, finished)) => Ok(status(&finished.outcome)),
        Err(failure) => {
            events.print(&Event::Finished(Finished::unknown(failure.to_string())));
            match (failure, events.status()) {
                (Failure::GaveUp(_), Some(status)) => Ok(status),
                (failure, _) => Err(failure),
            }
        }
    }
}

/// Checks the text and searches, both within the limits.
fn search(
    source: Arc<Source>,
    options: &Options,
    backend: Option<CommandLine>,
    observer: Option<Observer>,
) -> Result<(Arc<Analysis>, Finished), Failure> {
    let mut own = options.clone();
    watchdog::supervise(options, move |stop| {
        let analysis = Arc::new(source.document.analyze());
        let problem = input::problem(&source, &analysis)?;
        let backend = backend.map(|command| Backend::new(command, &source, Arc::clone(&analysis)));
        let backend = backend.transpose()?.map(Arc::new);
        if let Some(asked) = backend.clone() {
            own.backend = Some(Arc::new(move |level| asked.ask(level)));
            // Another solver's examples are not seen.
            own.omega = OmegaMode::Off;
        }
        let finished = sygus_synth::solve(problem, &own, stop, observer);
        backend.inspect(|backend| backend.stop());
        Ok((analysis, finished))
    })
}

/// The line that starts the response to `optimize-synth`, if every objective has a value.
fn values(objectives: &[Objective]) -> String {
    let values: Option<Vec<_>> = objectives.iter().map(|it| it.value.as_deref()).collect();
    values
        .filter(|it| !it.is_empty())
        .map_or_else(String::new, |it| format!("({})\n", it.join(" ")))
}

fn status(outcome: &Outcome) -> Status {
    match outcome {
        Outcome::Solved { .. } => Status::Success,
        Outcome::Infeasible { .. } => Status::Negative,
        Outcome::Unknown { .. } => Status::GaveUp,
    }
}
