//! `sygus omega`.

mod table;

use std::path::PathBuf;
use std::time::Duration;

use sygus_enumerate::Class;
use sygus_lang::{Analysis, Problem, Quoted, Term};
use sygus_synth::{Examples, NoOmega, Options};

use super::flags::{levels, positive, seconds};
use super::source::Source;
use super::{Failure, Status, evidence, input, output, watchdog};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The problem; `-` reads stdin
    file: PathBuf,
    /// Count expressions of at most this many nodes [default: what takes about a second]
    #[arg(long, value_name = "K", value_parser = positive::<u32>)]
    max_size: Option<u32>,
    /// The top of the grammar ladder
    #[arg(long, value_parser = levels())]
    level: Option<Class>,
    /// Check every consistent expression, rather than a sample
    #[arg(long)]
    exact: bool,
    /// An input and its output, such as '(= (f 0 1) 1)'; may be repeated
    #[arg(long, value_name = "EQUATION", conflicts_with = "examples")]
    example: Vec<String>,
    /// Gather this many examples
    #[arg(long, value_name = "N", default_value_t = 4)]
    examples: usize,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    seed: u64,
    /// Give up after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Status, Failure> {
    let Arguments { file, max_size, level, exact, example, examples, json, seed, timeout } =
        arguments;
    let source = Source::read(&file)?;
    let options = Options { level, max_size, timeout, seed, ..Options::default() };
    let report = watchdog::supervise(&options.clone(), move |stop| {
        let analysis = source.document.analyze();
        let problem = input::problem(&source, &analysis)?;
        let examples = match example.is_empty() {
            true => Examples::Gathered(examples),
            false => Examples::Given(parse_examples(&analysis, &example)?),
        };
        match sygus_synth::measure_omega(problem, examples, exact, &options, stop) {
            Ok(report) => Ok(Ok(report)),
            Err(why) => explain(why, &source, problem, &example).map(Err),
        }
    })?;
    match report {
        Ok(report) if json => output::json(&report).map(|()| Status::Success),
        Ok(report) => output::result(table::render(&report)).map(|()| Status::Success),
        Err(status) => Ok(status),
    }
}

fn parse_examples(analysis: &Analysis, texts: &[String]) -> Result<Vec<Term>, Failure> {
    let parse = |(at, text): (usize, &String)| {
        let source = Source::new(&example_name(at), text);
        analysis.parse_term(text).map_err(|errors| input::refuse(&source, &errors))
    };
    texts.iter().enumerate().map(parse).collect()
}

fn example_name(at: usize) -> String {
    format!("example {}", at + 1)
}

fn explain(
    why: NoOmega,
    source: &Source,
    problem: &Problem,
    examples: &[String],
) -> Result<Status, Failure> {
    let quoted = |at: usize| format!("{}, `{}`", example_name(at), examples[at]);
    match why {
        NoOmega::Infeasible(found) => {
            let found = evidence::infeasible(source, problem, &found);
            output::remark(format_args!("Ω is undefined, as the problem is infeasible: {found}"));
            Ok(Status::Negative)
        }
        NoOmega::GaveUp(reason) => {
            output::remark(format_args!("gave up: {reason}"));
            Ok(Status::GaveUp)
        }
        NoOmega::Malformed(at) => Err(Failure::BadInput(format!(
            "{}, must have the form `(= ({} VALUE ...) VALUE)`",
            quoted(at),
            Quoted(problem.targets[0].function.name()),
        ))),
        NoOmega::Impossible(at) => Err(Failure::BadInput(format!(
            "no solution agrees with {}{}, so Ω is undefined",
            quoted(at),
            if at == 0 { "" } else { ", and those before it" },
        ))),
    }
}
