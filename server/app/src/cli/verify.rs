//! `sygus verify`.

use std::path::PathBuf;
use std::time::Duration;

use sygus_events::{Check, Condition, Subject, Verdict};
use sygus_lang::{Answer, Code, Diagnostic, Problem, Quoted};
use sygus_synth::Options;

use super::flags::seconds;
use super::source::{Source, is_stdin};
use super::{Failure, Status, evidence, input, output, watchdog};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The problem; `-` reads stdin
    file: PathBuf,
    /// A solver's output; `-` reads stdin [default: the file's TARGET.candidate definitions]
    answer: Option<PathBuf>,
    /// Give up after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

pub(crate) fn run(Arguments { file, answer, timeout }: Arguments) -> Result<Status, Failure> {
    if is_stdin(&file) && answer.as_deref().is_some_and(is_stdin) {
        return Err(Failure::BadInput("FILE and ANSWER cannot both come from stdin".into()));
    }
    let source = Source::read(&file)?;
    let given = answer.as_deref().map(Source::read).transpose()?;
    let limits = Options { timeout, ..Options::default() };
    match watchdog::supervise(&limits, move |_| check(&source, given.as_ref())) {
        Ok((lines, conclusion)) => {
            lines.iter().try_for_each(output::result)?;
            conclude(conclusion)
        }
        Err(failure @ Failure::GaveUp(_)) => conclude(Conclusion::Undecided).and(Err(failure)),
        Err(failure) => Err(failure),
    }
}

/// A description of each check, and what they come to.
fn check(source: &Source, given: Option<&Source>) -> Result<(Vec<String>, Conclusion), Failure> {
    let analysis = source.document.analyze();
    let problem = input::problem(source, &analysis)?;
    let answer = match given {
        Some(given) => match analysis.parse_answer(&String::from(given.document.text())) {
            Ok(answer) => answer,
            Err(errors) if errors.iter().all(makes_answer_wrong) => {
                input::show_errors(given, &errors);
                return Ok((Vec::new(), Conclusion::Wrong));
            }
            Err(errors) => return Err(input::refuse(given, &errors)),
        },
        None => own_candidates(source, problem)?,
    };

    let checks = sygus_synth::verify(problem, &answer, None);
    // An unsupported command may ask for more than the checks cover.
    let mut best = Conclusion::Correct;
    for part in &problem.unsupported {
        output::remark(format_args!("{}: {}", source.place(part.span.start), part.reason));
        best = Conclusion::Undecided;
    }
    let lines = checks.iter().map(|check| describe(source, problem, check)).collect();
    Ok((lines, checks.iter().map(Conclusion::of).fold(best, Conclusion::max)))
}

/// Whether the error is in a well-formed definition that does not fit the problem.
fn makes_answer_wrong(error: &Diagnostic) -> bool {
    matches!(error.code, Code::WrongSignature | Code::MissingDefinition | Code::OutOfScope)
}

fn own_candidates(source: &Source, problem: &Problem) -> Result<Answer, Failure> {
    match problem.targets.first() {
        Some(target) if problem.candidates.is_empty() => Err(Failure::BadInput(format!(
            "nothing to verify: give an ANSWER file, or define `{}` in {}",
            Quoted(&format!("{}.candidate", target.function.name())),
            source.name,
        ))),
        _ => Ok(problem.candidate_answer()),
    }
}

/// In order of precedence: one failed check makes an answer wrong, whatever was not decided.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Conclusion {
    Correct,
    Undecided,
    Wrong,
}

impl Conclusion {
    fn of(check: &Check) -> Conclusion {
        match check.verdict {
            Verdict::Holds => Conclusion::Correct,
            Verdict::Undecided { .. } => Conclusion::Undecided,
            Verdict::Fails { .. } => Conclusion::Wrong,
        }
    }
}

fn conclude(conclusion: Conclusion) -> Result<Status, Failure> {
    let (word, status) = match conclusion {
        Conclusion::Correct => ("correct", Status::Success),
        Conclusion::Undecided => ("undecided", Status::GaveUp),
        Conclusion::Wrong => ("wrong", Status::Negative),
    };
    output::result(word).map(|()| status)
}

/// The verdict and its subject, with the reason and the counterexample beneath.
fn describe(source: &Source, problem: &Problem, Check { subject, verdict }: &Check) -> String {
    let subject = match subject {
        Subject::Signature { target } => format!("signature of {target}"),
        Subject::Grammar { target } => format!("grammar of {target}"),
        Subject::Condition { condition, constraint } => {
            let name = match condition {
                Condition::Initial => "initial",
                Condition::Preserved => "preserved",
                Condition::Post => "implies post",
                Condition::Constraint => "constraint",
            };
            format!("{name} ({})", source.place(problem.constraints[*constraint].span.start))
        }
    };
    let (word, reason, witness) = match verdict {
        Verdict::Holds => ("holds", None, None),
        Verdict::Fails { reason, witness } => ("FAILS", Some(reason), witness.as_ref()),
        Verdict::Undecided { reason } => ("undecided", Some(reason), None),
    };
    let details =
        reason.cloned().into_iter().chain(witness.into_iter().flat_map(evidence::counterexample));
    let details: String = details.map(|line| format!("\n{:12} {line}", "")).collect();
    format!("{word:10} {subject}{details}")
}
