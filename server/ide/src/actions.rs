//! The code actions: the checker's fixes and the edits that belong under the cursor, and the job's
//! commands anywhere.

use sygus_enumerate::Class;
use sygus_lang::{Analysis, Span, TextEdit};

use crate::levels::overfitting;
use crate::{Command, JobState, ambiguity, assist, insertion, places, review, synthesize_title};

/// An entry of the light bulb's menu.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    /// What the menu shows.
    pub title: String,
    /// What choosing it does.
    pub effect: Effect,
}

/// What an [`Action`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Edits that remove a diagnostic.
    Fix(Vec<TextEdit>),
    /// Edits that the user may want, though nothing is wrong.
    Edit(Vec<TextEdit>),
    /// A command for the server.
    Run(Command),
    /// A search with this class as the top of the ladder.
    SearchUpTo(Class),
}

/// The actions on offer for a selection.
pub fn actions(analysis: &Analysis, job: &JobState, selection: Span) -> Vec<Action> {
    let selected = |span: Span| span.start <= selection.end && selection.start <= span.end;
    let diagnostics = analysis.diagnostics.iter().filter(|found| selected(found.span));
    let mut actions: Vec<Action> = diagnostics
        .flat_map(|diagnostic| &diagnostic.fixes)
        .map(|fix| Action { title: fix.title.clone(), effect: Effect::Fix(fix.edits.clone()) })
        .collect();
    actions.extend(overfitting::actions(analysis, job, selection));
    actions.extend(ambiguity::actions(analysis, job));
    let mut offer = |title: &str, command| {
        actions.push(Action { title: title.into(), effect: Effect::Run(command) });
    };
    if !analysis.has_errors() && places::first_target(analysis).is_some() {
        offer(synthesize_title(analysis), Command::Synthesize { insert: true });
    }
    if !analysis.has_errors() && job.answer().is_some() {
        offer("Insert the answer", Command::Insert);
    }
    if !analysis.has_errors() && job.partial_answer().is_some() {
        offer("Insert the proved lemmas", Command::Insert);
    }
    if review::can_strengthen(analysis, job) {
        offer("Strengthen the candidate", Command::Synthesize { insert: true });
    }
    if job.is_busy() {
        offer("Cancel synthesis", Command::Cancel);
    }
    if let Some(edit) = insertion::empty_candidates(analysis) {
        let title = "Write a candidate yourself".into();
        actions.push(Action { title, effect: Effect::Edit(vec![edit]) });
    }
    actions.extend(assist::edits::at(analysis, selection.start));
    actions
}
