//! `sygus verify`.

use std::path::PathBuf;

use sygus_events::{Check, Condition, Subject, Verdict};
use sygus_lang::{Answer, Code, Diagnostic, Problem, Quoted};

use super::source::{Source, is_stdin};
use super::{Failure, Status, evidence, input, output};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The problem; `-` reads stdin
    file: PathBuf,
    /// A solver's output; `-` reads stdin [default: the file's TARGET.candidate definitions]
    answer: Option<PathBuf>,
}

pub(crate) fn run(Arguments { file, answer }: Arguments) -> Result<Status, Failure> {
    if is_stdin(&file) && answer.as_deref().is_some_and(is_stdin) {
        return Err(Failure::BadInput("FILE and ANSWER cannot both come from stdin".into()));
    }
    let source = Source::read(&file)?;
    let analysis = source.document.analyze();
    let problem = input::problem(&source, &analysis)?;
    let answer = match answer {
        Some(path) => {
            let given = Source::read(&path)?;
            match analysis.parse_answer(&String::from(given.document.text())) {
                Ok(answer) => answer,
                Err(errors) if errors.iter().all(makes_answer_wrong) => {
                    input::show_errors(&given, &errors);
                    return conclude(Conclusion::Wrong);
                }
                Err(errors) => return Err(input::refuse(&given, &errors)),
            }
        }
        None => own_candidates(&source, problem)?,
    };

    let checks = sygus_synth::verify(problem, &answer, None);
    for check in &checks {
        output::result(describe(&source, problem, check))?;
    }
    // An unsupported command may ask for more than the checks cover.
    let mut best = Conclusion::Correct;
    for part in &problem.unsupported {
        output::remark(format_args!("{}: {}", source.place(part.span.start), part.reason));
        best = Conclusion::Undecided;
    }
    conclude(checks.iter().map(Conclusion::of).fold(best, Conclusion::max))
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
