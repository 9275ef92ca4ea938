//! What a document's job has found so far, and what the user is still waiting for.

use std::sync::Arc;
use std::time::Instant;

use sygus_events::{Event, Finished, Outcome};
use sygus_ide::{JobState, Phase};
use tower_lsp::lsp_types::{MessageType, ProgressToken};

use super::backlog::Backlog;
use crate::jobs::{Goal, Job, Update};
use crate::lsp::editor::Editor;
use crate::lsp::work_done::WorkDone;

/// The job of one problem. Every search that starts ends with a `finished` event.
pub(super) struct Run {
    editor: Editor,
    backlog: Arc<Backlog>,
    process: Option<Process>,
    pub(super) state: JobState,
    /// Whether to insert the answer once there is one.
    pub(super) wants_insertion: bool,
    /// Whether to show the next estimate of Ω.
    pub(super) wants_omega: bool,
}

struct Process {
    job: Job,
    goal: Goal,
    launched: Instant,
    work_done: Option<WorkDone>,
}

impl Run {
    pub(super) fn new(editor: Editor, backlog: Arc<Backlog>) -> Self {
        let state = JobState::default();
        Self { editor, backlog, process: None, state, wants_insertion: false, wants_omega: false }
    }

    /// Follows `job`, in place of any other. Estimating Ω keeps the result of an earlier search.
    pub(super) fn begin(&mut self, job: Job, goal: Goal, title: &'static str) {
        self.cancel("another job was started");
        if goal == Goal::Answer {
            self.state = JobState { phase: Phase::Queued, ..JobState::default() };
        }
        self.state.estimating = goal == Goal::Omega;
        let work_done = WorkDone::begin(&self.editor, title);
        self.process = Some(Process { job, goal, launched: Instant::now(), work_done });
    }

    /// Kills the process, if there is one.
    pub(super) fn cancel(&mut self, reason: &str) {
        if self.state.is_searching() {
            self.backlog.push(self.undecided(reason));
        }
        self.state.cancel();
        (self.process, self.wants_insertion, self.wants_omega) = (None, false, false);
    }

    pub(super) fn has_process(&self) -> bool {
        self.process.is_some()
    }

    pub(super) fn owns(&self, token: &ProgressToken) -> bool {
        let work_done = self.process.as_ref().and_then(|process| process.work_done.as_ref());
        work_done.is_some_and(|work_done| work_done.token == *token)
    }

    /// The next update. It never comes if there is no process.
    pub(super) async fn next(&mut self) -> Update {
        match &mut self.process {
            Some(process) => process.job.next().await,
            None => std::future::pending().await,
        }
    }

    /// Takes in an update. Returns whether it is the first or last of its kind, which the user
    /// should see at once.
    pub(super) fn update(&mut self, update: Update) -> bool {
        let Some(process) = &mut self.process else { return false };
        match (update, process.goal) {
            (Update::Launched, Goal::Answer) => {
                process.launched = Instant::now();
                self.state.phase = Phase::Running;
                true
            }
            (Update::Event(event), Goal::Answer) | (Update::Event(event @ Event::Omega(_)), _) => {
                self.record(event)
            }
            (Update::Event(Event::Finished(finished)), Goal::Omega) => {
                match finished.outcome {
                    Outcome::Infeasible { evidence } => self.miss_omega(&evidence.summary),
                    Outcome::Unknown { reason } => self.miss_omega(&reason),
                    Outcome::Solved { .. } => {}
                }
                false
            }
            (Update::Ended(reason), goal) => {
                if self.state.is_searching() {
                    self.record(self.undecided(&reason));
                }
                if goal == Goal::Omega {
                    self.miss_omega(&reason);
                }
                (self.process, self.state.estimating) = (None, false);
                true
            }
            (Update::Launched | Update::Event(_), _) => false,
        }
    }

    /// Brings the clock and the progress indicator up to date.
    pub(super) fn tick(&mut self) {
        let Some(process) = &mut self.process else { return };
        if self.state.phase == Phase::Running {
            self.state.seconds = process.launched.elapsed().as_secs_f64();
        }
        match &process.work_done {
            Some(shown) if self.state.is_busy() => {
                shown.report(sygus_ide::running_status(&self.state));
            }
            _ => process.work_done = None,
        }
    }

    fn record(&mut self, event: Event) -> bool {
        let is_news = match &event {
            Event::Candidate(_) => self.state.candidate.is_none(),
            Event::Counterexample(_) => self.state.counterexample.is_none(),
            Event::Omega(_) => self.state.omega.is_none(),
            Event::Finished(_) => true,
            Event::Started(_) | Event::Progress(_) | Event::States(_) | Event::Review(_) => false,
        };
        self.backlog.push(event.clone());
        self.state.record(event);
        is_news
    }

    fn miss_omega(&mut self, reason: &str) {
        if self.state.omega.is_none() && std::mem::take(&mut self.wants_omega) {
            self.editor.tell(MessageType::WARNING, format!("There is no estimate of Ω: {reason}"));
        }
    }

    /// The `finished` event of a search that could not send its own.
    fn undecided(&self, reason: &str) -> Event {
        let engine = self.state.progress.as_ref().map(|progress| progress.engine.clone());
        Event::Finished(Finished {
            engine: engine.unwrap_or_default(),
            rounds: self.state.round,
            seconds: self.state.seconds,
            ..Finished::unknown(reason)
        })
    }
}
