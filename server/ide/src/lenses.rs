//! The line of buttons and status over the target.

use sygus_events::Outcome;
use sygus_lang::{Analysis, Span};

use crate::omega::omega_summary;
use crate::wording::{abridged, time_and_engine};
use crate::{
    Command, JobState, Phase, ambiguity, places, review, running_status, synthesize_title,
};

const REASON_WIDTH: usize = 60;

/// A button, or a plain label if it has no command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    /// An empty span on the line that it stands over.
    pub span: Span,
    /// What it says.
    pub title: String,
    /// What a click does.
    pub command: Option<Command>,
}

type Entry = (String, Option<Command>);

/// The lenses of a document, from left to right.
pub fn lenses(analysis: &Analysis, job: &JobState) -> Vec<Lens> {
    let target = places::first_target(analysis);
    let mut entries = Vec::new();
    if job.is_busy() {
        entries.push(("Cancel".into(), Some(Command::Cancel)));
        entries.push((running_status(job), None));
    }
    if target.is_some() && !analysis.has_errors() {
        entries.extend(search_entries(analysis, job));
        // Ω is defined for one target.
        entries.extend(omega_entry(job).filter(|_| places::targets(analysis).count() == 1));
    } else if target.is_some() && entries.is_empty() {
        // Without a lens the text would jump by a line at each typo.
        entries.push(("Fix the errors to synthesize".into(), None));
    }
    let span = target.unwrap_or_default();
    let lenses = entries.into_iter().map(|(title, command)| Lens { span, title, command });
    lenses.chain(ambiguity::lens(analysis, job)).chain(review::lenses(analysis, job)).collect()
}

fn search_entries(analysis: &Analysis, job: &JobState) -> Vec<Entry> {
    let start = (synthesize_title(analysis).into(), Some(Command::Synthesize { insert: false }));
    let finished = match &job.phase {
        Phase::Idle => return vec![start],
        Phase::Queued | Phase::Running => return Vec::new(),
        Phase::Finished(finished) => finished,
    };
    match &finished.outcome {
        Outcome::Solved { .. } => vec![
            (format!("✓ proved in {}", time_and_engine(finished)), None),
            ("Insert".into(), Some(Command::Insert)),
        ],
        Outcome::Infeasible { .. } => {
            vec![(format!("✗ infeasible, shown in {}", time_and_engine(finished)), None)]
        }
        Outcome::Unknown { reason } => {
            let verdict = format!("? could not decide: {}", abridged(reason, REASON_WIDTH));
            let offer = |_| ("Insert the proved lemmas".into(), Some(Command::Insert));
            [start, (verdict, None)].into_iter().chain(job.partial_answer().map(offer)).collect()
        }
    }
}

fn omega_entry(job: &JobState) -> Option<Entry> {
    if matches!(job.outcome(), Some(Outcome::Infeasible { .. })) {
        return None;
    }
    let offer = || (!job.is_busy()).then(|| "Ω by grammar".into());
    let title = job.omega.as_ref().and_then(omega_summary).or_else(offer)?;
    Some((title, Some(Command::Omega)))
}
