//! `sygus study`: the paper's experiments, over any files.

mod chart;
mod child;
mod figures;
mod files;
mod journal;
mod measure;
mod plan;
mod record;
mod report;
mod results;
mod statistics;

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use indicatif::{ProgressBar, ProgressStyle};
use sygus_enumerate::Class;

use super::output::{self, counted};
use super::{Failure, Status, flags};
use journal::Journal;
use plan::{Plan, Shard};
use record::{Record, Settings, Task};
use results::Results;

const STRATEGIES: [&str; 3] = ["size", "plearn", "henum"];
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Problems, or folders of them; with none, report on the results so far
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The levels to run, with commas between [default: all]
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(levels()))]
    levels: Vec<String>,
    /// The strategies to run, with commas between [default: all]
    #[arg(long, value_delimiter = ',', value_parser = STRATEGIES)]
    strategies: Vec<String>,
    /// The time for each run [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = flags::seconds)]
    timeout: Option<Duration>,
    /// Repeat each run with the seeds from 0 to N - 1
    #[arg(long, value_name = "N", default_value_t = 1, requires = "paths")]
    #[arg(value_parser = flags::positive::<u16>)]
    seeds: u16,
    /// Do not count Ω
    #[arg(long, requires = "paths")]
    no_omega: bool,
    /// Do only the Kth of N equal parts of the work, counting from 1
    #[arg(long, value_name = "K/N", default_value = "1/1", requires = "paths")]
    shard: Shard,
    /// The file to append results to, and to resume from
    #[arg(long, value_name = "FILE", default_value = "study.jsonl")]
    results: PathBuf,
    /// More results to use, such as other shards'; these are only read
    #[arg(long, value_name = "FILE", num_args = 1..)]
    merge: Vec<PathBuf>,
    /// Where to write the report [default: the results file, ending in .html]
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Status, Failure> {
    let page = arguments.report.clone().unwrap_or(arguments.results.with_extension("html"));
    report::check_replaceable(&page)?;
    let mut records = Vec::new();
    for path in arguments.merge.iter().chain(Some(&arguments.results).filter(|own| own.exists())) {
        records.extend(journal::read(path)?);
    }

    let levels = chosen(levels(), &arguments.levels);
    let strategies = chosen(STRATEGIES.map(String::from), &arguments.strategies);
    let mut status = Status::Success;
    if arguments.paths.is_empty() {
        results::keep_latest(&mut records, arguments.timeout);
    } else {
        let files;
        (files, status) = files::find(&arguments.paths);
        let plan = Plan {
            files: &files,
            levels: &levels,
            strategies: &strategies,
            seeds: arguments.seeds.into(),
            omega: !arguments.no_omega,
            settings: Settings::current(arguments.timeout.unwrap_or(DEFAULT_TIMEOUT)),
        };
        plan.keep_relevant(&mut records);
        let pending = plan.pending(arguments.shard, &records);
        output::remark(format_args!(
            "{} to do, {} reused",
            counted(pending.len() as u64, "job"),
            records.len()
        ));
        if !pending.is_empty() {
            records.extend(carry_out(pending, Journal::open(&arguments.results)?)?);
        }
    }

    let results = Results::new(&records, levels, strategies).ok_or_else(|| {
        Failure::BadInput("there are no runs to report on; name problems or results".into())
    })?;
    let (summary, figures) = (results.summary(), figures::all(&results));
    report::write(&page, &summary, &figures)?;
    output::result(report::text(&summary, &figures))?;
    output::remark(format_args!("the report is in {}", page.display()));
    Ok(status)
}

/// Runs one job at a time, so that none slows another, and saves each result as it comes.
fn carry_out(jobs: Vec<plan::Job>, mut journal: Journal) -> Result<Vec<Record>, Failure> {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len}, {eta} left  {wide_msg}");
    let bar = ProgressBar::new(jobs.len() as u64).with_style(style.expect("the template is valid"));
    let mut records = Vec::new();
    for job in jobs {
        bar.set_message(match &job.key.task {
            Task::Run { strategy, level, .. } => format!("{strategy}, {level}: {}", job.key.file),
            Task::Omega { .. } => format!("Ω: {}", job.key.file),
        });
        let record = measure::measure(job)?;
        journal.append(&record)?;
        records.push(record);
        bar.inc(1);
    }
    bar.finish_and_clear();
    Ok(records)
}

/// The names of the levels, lowest first.
fn levels() -> Vec<String> {
    Class::ALL.iter().map(|level| level.name().to_lowercase()).collect()
}

/// Those of `all` that were asked for, in their own order. Asking for none means all.
fn chosen(all: impl IntoIterator<Item = String>, asked: &[String]) -> Vec<String> {
    all.into_iter().filter(|name| asked.is_empty() || asked.contains(name)).collect()
}
