//! Keeps a document's job in step with its text and the user's commands, and paces the views.

use std::sync::Arc;
use std::time::Duration;

use sygus_events::Outcome;
use sygus_ide::{Command, JobState};
use tokio::sync::{mpsc, watch};
use tokio::time::{Instant, sleep_until};
use tower_lsp::lsp_types::MessageType;

use super::Instruction;
use super::analyser::Snapshots;
use super::insert::insert;
use super::reviewer::Reviewer;
use super::run::Run;
use super::view::{Revision, Snapshot, View};
use crate::jobs::{Goal, Options, Order, Supervisor};
use crate::lsp::editor::Editor;

/// The least time between two views that differ only by a job's routine events.
const PACE: Duration = Duration::from_millis(100);

/// How often the clock of a silent job moves on.
const HEARTBEAT: Duration = Duration::from_millis(500);

const HAS_ERRORS: &str = "The file has errors: fix them first.";

/// How the conductor reaches the rest of the server.
pub(super) struct Links {
    pub(super) editor: Editor,
    pub(super) supervisor: Arc<Supervisor>,
    pub(super) revisions: watch::Receiver<Revision>,
    pub(super) snapshots: Snapshots,
    pub(super) instructions: mpsc::UnboundedReceiver<Instruction>,
    pub(super) views: watch::Sender<Option<View>>,
}

struct Conductor {
    links: Links,
    snapshot: Arc<Snapshot>,
    /// The problem that `run` belongs to.
    meaning: Option<u64>,
    /// Whether `meaning` has been held against `snapshot`.
    compared: bool,
    run: Run,
    reviewer: Reviewer,
    /// Commands that wait for the latest text to be analysed.
    deferred: Vec<(Command, Options)>,
    /// The options for an estimate of Ω that the user waits for.
    omega_options: Options,
}

/// Runs until the document closes.
pub(super) async fn conduct(mut links: Links, run: Run) {
    let first = links.snapshots.wait_for(Option::is_some).await.ok().and_then(|it| it.clone());
    let Some(snapshot) = first else { return };
    let mut reviewer = Reviewer::new(Arc::clone(&links.supervisor));
    reviewer.follow(&snapshot, &links.snapshots).await;
    let mut conductor = Conductor {
        reviewer,
        links,
        snapshot,
        meaning: None,
        compared: false,
        run,
        deferred: Vec::new(),
        omega_options: Options::default(),
    };
    conductor.serve().await;
    conductor.run.cancel("the document was closed");
}

impl Conductor {
    async fn serve(&mut self) {
        let (mut shown_at, mut pause) = (Instant::now(), Duration::ZERO);
        loop {
            if pause.is_zero() {
                self.show();
                (shown_at, pause) = (Instant::now(), HEARTBEAT);
                // Lets the presenter take this view before a burst of events replaces it.
                tokio::task::yield_now().await;
            }
            pause = tokio::select! {
                biased;
                instruction = self.links.instructions.recv() => {
                    let Some(instruction) = instruction else { return };
                    self.accept(instruction);
                    Duration::ZERO
                }
                Ok(()) = self.links.snapshots.changed() => {
                    self.follow_text().await;
                    Duration::ZERO
                }
                () = self.reviewer.changed() => Duration::ZERO,
                () = sleep_until(shown_at + pause), if self.run.has_process() => Duration::ZERO,
                update = self.run.next() => if self.run.update(update) { Duration::ZERO } else { PACE },
            };
            self.compare_meaning().await;
            // Whatever starts a job or edits the text waits until that text is analysed.
            if self.snapshot.revision.serial == self.links.revisions.borrow().serial {
                for (command, options) in std::mem::take(&mut self.deferred) {
                    self.execute(command, options);
                }
                self.grant_wishes();
            }
        }
    }

    fn accept(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::CancelProgress(token) if !self.run.owns(&token) => {}
            Instruction::CancelProgress(_) | Instruction::Run(Command::Cancel, _) => {
                self.deferred.clear();
                self.execute(Command::Cancel, Options::default());
            }
            Instruction::Run(command, options) => self.deferred.push((command, options)),
        }
    }

    async fn follow_text(&mut self) {
        let Some(snapshot) = self.links.snapshots.borrow_and_update().clone() else { return };
        (self.snapshot, self.compared) = (snapshot, false);
        self.reviewer.follow(&self.snapshot, &self.links.snapshots).await;
    }

    /// Drops the job and its results if they belong to another problem. Errors only hide them,
    /// since most are gone again a few keys later. Without a job, a keystroke builds no problem.
    async fn compare_meaning(&mut self) {
        if self.compared || (self.run.state.is_blank() && self.deferred.is_empty()) {
            return;
        }
        self.compared = true;
        let meaning = Arc::clone(&self.snapshot).meaning().await;
        if meaning.is_some() && meaning != self.meaning {
            self.run.cancel("the problem was changed");
            (self.run.state, self.meaning) = (JobState::default(), meaning);
        }
    }

    fn execute(&mut self, command: Command, options: Options) {
        match command {
            Command::Synthesize { insert } => {
                if self.start(Goal::Answer, options) {
                    self.run.wants_insertion = insert;
                }
            }
            Command::Cancel => self.run.cancel("cancelled"),
            Command::Insert => insert(&self.links.editor, &self.view()),
            Command::Omega => (self.run.wants_omega, self.omega_options) = (true, options),
        }
    }

    /// Does what the user asked for earlier, if it has become possible.
    fn grant_wishes(&mut self) {
        let editor = &self.links.editor;
        if self.run.state.answer().is_some() && std::mem::take(&mut self.run.wants_insertion) {
            insert(editor, &self.view());
        }
        if !self.run.wants_omega {
            return;
        }
        if self.snapshot.sound().is_none() {
            self.run.wants_omega = false;
            editor.tell(MessageType::WARNING, HAS_ERRORS);
        } else if let Some(Outcome::Infeasible { .. }) = self.run.state.outcome() {
            self.run.wants_omega = false;
            editor.tell(MessageType::WARNING, "Ω is undefined: the problem is infeasible.");
        } else if let Some(report) = &self.run.state.omega {
            self.run.wants_omega = false;
            editor.tell(MessageType::INFO, sygus_ide::omega_by_level(report));
        } else if !self.run.has_process() {
            self.run.wants_omega = self.start(Goal::Omega, self.omega_options.clone());
        }
    }

    /// Returns whether the text is fit for a job. If it is not, the user is told.
    fn start(&mut self, goal: Goal, options: Options) -> bool {
        let Some(analysis) = self.snapshot.sound() else {
            self.links.editor.tell(MessageType::WARNING, HAS_ERRORS);
            return false;
        };
        let title = match goal {
            Goal::Answer => sygus_ide::synthesize_title(analysis),
            _ => "Ω by grammar",
        };
        let text = self.snapshot.revision.document.text().clone();
        self.run.begin(self.links.supervisor.start(Order { text, options, goal }), goal, title);
        true
    }

    fn show(&mut self) {
        self.run.tick();
        self.links.views.send_replace(Some(self.view()));
    }

    fn view(&self) -> View {
        let job = JobState { review: self.reviewer.state(), ..self.run.state.clone() };
        View { snapshot: Arc::clone(&self.snapshot), job: Arc::new(job) }
    }
}
