//! `cargo xtask bench`: sygus beside cvc5 and Spacer, with every answer checked by `bench/judge`.

mod cactus;
mod table;

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use super::setup;
use crate::tools::peers;

const RESULTS: &str = "target/bench";
const PEERS: [&str; 3] = ["cvc5", "cvc5-comp", "spacer"];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Folders of problems, each one suite
    #[arg(required = true)]
    suites: Vec<PathBuf>,
    /// Flags for one run of `sygus solve`, such as "--threads 1"; may be repeated
    #[arg(long = "with", value_name = "FLAGS", allow_hyphen_values = true)]
    variants: Vec<String>,
    /// The peers to run. Spacer and cvc5-comp take only invariant problems
    #[arg(long, value_delimiter = ',', default_values = PEERS, value_parser = PEERS)]
    peers: Vec<String>,
    /// Seconds for each file
    #[arg(long, default_value = "10")]
    timeout: String,
}

/// One solver's seconds and nodes on each file of a suite, if it decided the file.
type Run = BTreeMap<String, Option<(f64, f64)>>;

/// The runs on one suite, by the name of the solver.
struct Suite {
    name: String,
    ours: Vec<(String, Run)>,
    peers: Vec<(String, Run)>,
}

pub(crate) fn run(shell: &Shell, arguments: Arguments) -> Result<()> {
    setup::for_building(shell)?;
    let _packages = shell.push_env("PYTHONPATH", peers::provide(shell)?);
    cmd!(shell, "cargo build --release --package sygus-lsp").run()?;

    let mut suites = Vec::new();
    for folder in &arguments.suites {
        let folder = path::absolute(folder)?;
        let name = folder.file_name().context("a suite is a folder")?.to_string_lossy();
        let mut suite = Suite { name: name.into(), ours: Vec::new(), peers: Vec::new() };
        let judge = |label: &str, solver: &str| {
            let record = format!("{RESULTS}/{}.{}.tsv", suite.name, label.replace(' ', "_"));
            let run = judged(shell, solver, &folder, &arguments.timeout, Path::new(&record));
            run.map(|run| (label.to_owned(), run))
        };
        // The peers go first, since their verdicts confirm ours.
        let peers = arguments.peers.iter().map(|peer| judge(peer, peer)).collect::<Result<_>>()?;
        let ours =
            [""].into_iter().chain(arguments.variants.iter().map(String::as_str)).map(|flags| {
                judge(
                    format!("sygus {flags}").trim(),
                    &format!("target/release/sygus solve {flags}"),
                )
            });
        (suite.ours, suite.peers) = (ours.collect::<Result<_>>()?, peers);
        suites.push(suite);
    }
    println!("{}", table::markdown(&suites));
    shell.write_file(format!("{RESULTS}/cactus.svg"), cactus::svg(&suites)?)?;
    eprintln!("The runs and cactus.svg are in {RESULTS}. Delete a run to have it repeated.");
    Ok(())
}

/// Runs the judge, unless `record` has its output already.
fn judged(shell: &Shell, solver: &str, folder: &Path, limit: &str, record: &Path) -> Result<Run> {
    if !shell.path_exists(record) {
        let judge = cmd!(shell, "python3 -B bench/judge/judge.py {solver} {folder}");
        let rows = judge.args(["--timeout", limit, "--records", RESULTS]).ignore_status().read()?;
        ensure!(!rows.is_empty(), "the judge ran no problem in {}", folder.display());
        shell.write_file(record, rows + "\n")?;
    }
    let row = |line: &str| {
        let [file, status, seconds, nodes] = line.split('\t').collect::<Vec<_>>()[..] else {
            anyhow::bail!("{}: `{line}` is not a row of the judge's", record.display());
        };
        let is_ours = !PEERS.contains(&solver);
        ensure!(!(is_ours && status.starts_with("wrong")), "{file}: {status}");
        let result = (seconds.parse::<f64>()?.max(0.001), nodes.parse()?);
        let is_decided = matches!(status, "solved" | "infeasible");
        Ok((file.to_owned(), is_decided.then_some(result)))
    };
    shell.read_file(record)?.lines().map(row).collect()
}
