//! Jobs as child processes of this binary.
//!
//! Cancelling kills the child, so it always works, and a crash costs one job. The child exits when
//! its stdin closes, so it cannot outlive this process.

mod options;
mod process;
mod queue;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use ropey::Rope;
use sygus_events::Event;
use tokio::sync::mpsc;

pub(crate) use self::options::Options;
use self::queue::Queue;

/// How many updates may wait for a slow reader before the child has to wait too.
const BUFFERED_UPDATES: usize = 64;

/// How many candidates are checked at once.
const REVIEWS: usize = 2;

/// Starts jobs, a few at a time.
pub(crate) struct Supervisor {
    program: PathBuf,
    searches: Arc<Queue>,
    reviews: Arc<Queue>,
}

/// What a job is to do.
pub(crate) struct Order {
    pub(crate) text: Rope,
    pub(crate) options: Options,
    pub(crate) goal: Goal,
}

/// What a job looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// An answer, with Ω on the side.
    Answer,
    /// Ω alone.
    Omega,
    /// A verdict on the file's own candidates. It is brief, and waits for no search.
    Review,
}

/// News of a job.
pub(crate) enum Update {
    /// It has left the queue.
    Launched,
    Event(Event),
    /// The process is gone. If it had not reported what it was asked for, this is the reason.
    Ended(String),
}

/// A queued or running job. Dropping it kills the process.
pub(crate) struct Job {
    updates: mpsc::Receiver<Update>,
}

impl Supervisor {
    /// A supervisor that runs at most `cap` jobs at once.
    pub(crate) fn new(cap: usize) -> io::Result<Self> {
        // Asked once: after an upgrade replaces the file, the system names the deleted one.
        let program = std::env::current_exe()?;
        let [searches, reviews] = [cap, REVIEWS].map(|cap| Arc::new(Queue::new(cap)));
        Ok(Self { program, searches, reviews })
    }

    /// Changes the cap. Jobs that already run are left alone.
    pub(crate) fn set_cap(&self, cap: usize) {
        self.searches.set_cap(cap);
    }

    /// Queues a job.
    pub(crate) fn start(&self, order: Order) -> Job {
        let (sender, updates) = mpsc::channel(BUFFERED_UPDATES);
        let queue = if order.goal == Goal::Review { &self.reviews } else { &self.searches };
        let (ticket, program) = (queue.join(), self.program.clone());
        tokio::spawn(async move {
            tokio::select! {
                biased;
                () = sender.closed() => {}
                () = ticket.turn() => process::run(&program, order, &sender).await,
            }
        });
        Job { updates }
    }
}

impl Job {
    /// The next update. [`Update::Ended`] is the last.
    pub(crate) async fn next(&mut self) -> Update {
        let lost = || Update::Ended("the job's supervisor stopped".into());
        self.updates.recv().await.unwrap_or_else(lost)
    }
}
