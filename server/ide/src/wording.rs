//! Phrases that several features and the command line share, so that they always agree.

use std::fmt::Display;

use sygus_events::{Binding, Finished};
use sygus_lang::syntax::Kind;
use sygus_lang::{Analysis, Function, Quoted};

use crate::omega::grouped;
use crate::{JobState, Phase};

/// The name of the main action.
pub fn synthesize_title(analysis: &Analysis) -> &'static str {
    let mut kinds = analysis.syntax().root().children().map(|command| command.kind());
    let invariant = kinds.any(|kind| matches!(kind, Kind::InvConstraint | Kind::ChcConstraint));
    if invariant { "Synthesize invariant" } else { "Synthesize function" }
}

/// What a busy job is doing: `round 14, Octagons, size 7, 0.8 s`.
pub fn running_status(job: &JobState) -> String {
    if job.estimating {
        return "estimating Ω".into();
    }
    if job.phase == Phase::Queued {
        return "waiting for another job to end".into();
    }
    let latest_cell = match (&job.progress, &job.candidate) {
        (Some(progress), _) => (progress.level.clone(), progress.size),
        (None, Some(candidate)) => (candidate.level.clone(), Some(candidate.size)),
        (None, None) => (None, None),
    };
    let mut parts = vec![format!("round {}", job.round)];
    parts.extend(latest_cell.0);
    parts.extend(latest_cell.1.map(|size| format!("size {size}")));
    parts.push(format!("{:.1} s", job.seconds));
    parts.join(", ")
}

/// The line that stands for a stretch of a trace: `… 999,990 more steps …`.
pub fn folded_steps(count: u64) -> String {
    format!("… {} more step{} …", grouped(&count.to_string()), if count == 1 { "" } else { "s" })
}

/// How long a job took, and the engine that finished it: `0.04 s (henum)`.
pub(crate) fn time_and_engine(Finished { seconds, engine, .. }: &Finished) -> String {
    if engine.is_empty() { format!("{seconds:.2} s") } else { format!("{seconds:.2} s ({engine})") }
}

/// `x = 1, y = 2`.
pub fn state(bindings: &[Binding]) -> String {
    let pairs = bindings.iter().map(|binding| format!("{} = {}", binding.name, binding.value));
    pairs.collect::<Vec<_>>().join(", ")
}

/// `(f 1 2)`, or `f` if there is no argument.
pub(crate) fn call(function: &Function, arguments: impl Iterator<Item = impl Display>) -> String {
    let name = Quoted(function.name());
    let arguments: Vec<String> = arguments.map(|argument| argument.to_string()).collect();
    if arguments.is_empty() {
        name.to_string()
    } else {
        format!("({name} {})", arguments.join(" "))
    }
}

/// `1 round`, `2 rounds`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Decimal digits with a comma between thousands.
pub fn with_commas(digits: &str) -> String {
    let mut text = String::new();
    for (position, digit) in digits.char_indices() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// At most `limit` characters of `text`, for labels that share a line with the source.
pub(crate) fn abridged(text: &str, limit: usize) -> String {
    let mut label: String = text.chars().take(limit).collect();
    if label.len() < text.len() {
        label.pop();
        label.push('…');
    }
    label.replace(['\r', '\n'], " ")
}
