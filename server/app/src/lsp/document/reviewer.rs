//! Checks the file's own candidates in a child process, after each pause in typing.

use std::sync::Arc;
use std::time::Duration;

use sygus_events::Event;
use sygus_ide::ReviewState;
use tokio::sync::watch;

use super::analyser::Snapshots;
use super::view::Snapshot;
use crate::jobs::{Goal, Options, Order, Supervisor, Update};

const PAUSE: Duration = Duration::from_millis(250);

/// A digest of a problem and its candidates.
type Subject = u64;

/// Keeps the last result, so that it outlives edits that change nothing, and typos that are undone.
pub(super) struct Reviewer {
    supervisor: Arc<Supervisor>,
    /// What the latest text asks to have checked.
    wanted: Option<Subject>,
    /// Dropping the receiver kills the check.
    latest: Option<(Subject, watch::Receiver<ReviewState>)>,
}

impl Reviewer {
    pub(super) fn new(supervisor: Arc<Supervisor>) -> Self {
        Self { supervisor, wanted: None, latest: None }
    }

    /// Starts a check if `snapshot` has other candidates, or another problem, than the last.
    pub(super) async fn follow(&mut self, snapshot: &Arc<Snapshot>, edits: &Snapshots) {
        self.wanted = None;
        if snapshot.sound().is_some_and(sygus_ide::has_candidate) {
            self.wanted = Arc::clone(snapshot).candidates_digest().await;
        }
        let is_stale = |wanted| self.latest.as_ref().is_none_or(|(subject, _)| *subject != wanted);
        match self.wanted {
            Some(wanted) if is_stale(wanted) => {
                let (result, state) = watch::channel(ReviewState::Pending);
                let text = snapshot.revision.document.text().clone();
                let order = Order { text, options: Options::default(), goal: Goal::Review };
                let work = check(Arc::clone(&self.supervisor), order, edits.clone());
                tokio::spawn(async move {
                    tokio::select! {
                        () = result.closed() => {}
                        state = work => drop(result.send(state)),
                    }
                });
                self.latest = Some((wanted, state));
            }
            None if snapshot.sound().is_some() => self.latest = None,
            _ => {}
        }
    }

    pub(super) fn state(&self) -> ReviewState {
        match &self.latest {
            Some((_, state)) if self.wanted.is_some() => state.borrow().clone(),
            _ => ReviewState::Absent,
        }
    }

    /// Waits for a result.
    pub(super) async fn changed(&mut self) {
        if let Some((_, state)) = &mut self.latest
            && state.changed().await.is_ok()
        {
            return;
        }
        std::future::pending().await
    }
}

async fn check(supervisor: Arc<Supervisor>, order: Order, mut edits: Snapshots) -> ReviewState {
    while let Ok(Ok(())) = tokio::time::timeout(PAUSE, edits.changed()).await {}
    let mut job = supervisor.start(order);
    loop {
        match job.next().await {
            Update::Event(Event::Review(review)) => return ReviewState::Done(review),
            Update::Ended(reason) => return ReviewState::Failed(reason),
            Update::Launched | Update::Event(_) => {}
        }
    }
}
