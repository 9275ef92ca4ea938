//! `sygus convert`.

use std::path::{Path, PathBuf};

use sygus_lang::{Analysis, Answer, Problem, convert};

use super::source::{Source, is_stdin};
use super::{Failure, Status, input, output};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The problem; `-` reads stdin
    file: PathBuf,
    /// For `--to smt2`, a solver's output [default: the file's TARGET.candidate definitions]
    answer: Option<PathBuf>,
    /// Print an SMT-LIB script in place of version 2.1
    #[arg(long, value_name = "FORMAT")]
    to: Option<Script>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Script {
    /// Unsatisfiable exactly if the answer meets the constraints
    Smt2,
    /// Horn clauses, satisfiable exactly if an invariant exists
    Chc,
}

pub(crate) fn run(Arguments { file, answer, to }: Arguments) -> Result<Status, Failure> {
    if answer.is_some() && to != Some(Script::Smt2) {
        return Err(Failure::BadInput("ANSWER goes only with `--to smt2`".into()));
    }
    if is_stdin(&file) && answer.as_deref().is_some_and(is_stdin) {
        return Err(Failure::BadInput("FILE and ANSWER cannot both come from stdin".into()));
    }
    let source = Source::read(&file)?;
    let analysis = source.document.analyze();
    if analysis.has_errors() {
        return Err(input::refuse(&source, &analysis.diagnostics));
    }
    let converted = match to {
        None => convert::version_2_text(&analysis),
        Some(Script::Chc) => convert::to_chc(&analysis, input::problem(&source, &analysis)?),
        Some(Script::Smt2) => {
            let problem = input::problem(&source, &analysis)?;
            let answer = read_answer(answer.as_deref(), &analysis, problem)?;
            convert::to_smt2(&analysis, problem, &answer)
        }
    };
    match converted {
        Ok(text) => output::bytes(text.as_bytes()).map(|()| Status::Success),
        Err(refusal) => {
            input::show_errors(&source, &[refusal]);
            Ok(Status::GaveUp)
        }
    }
}

fn read_answer(
    path: Option<&Path>,
    analysis: &Analysis,
    problem: &Problem,
) -> Result<Answer, Failure> {
    match path {
        Some(path) => {
            let given = Source::read(path)?;
            let answer = analysis.parse_answer(&String::from(given.document.text()));
            answer.map_err(|errors| input::refuse(&given, &errors))
        }
        None if problem.candidates.len() == problem.targets.len() => Ok(problem.candidate_answer()),
        None => Err(Failure::BadInput(
            "`--to smt2` needs an ANSWER file, or a TARGET.candidate for each target".into(),
        )),
    }
}
