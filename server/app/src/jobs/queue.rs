//! First come, first served, with a cap that can change.

use std::sync::Arc;

use tokio::sync::watch;

pub(super) struct Queue(watch::Sender<Line>);

/// Running jobs keep their places, so the first `cap` tickets are those that may run.
struct Line {
    cap: usize,
    tickets: Vec<u64>,
    issued: u64,
}

/// A place in the queue, given up when it is dropped.
pub(super) struct Ticket {
    queue: Arc<Queue>,
    number: u64,
}

impl Queue {
    pub(super) fn new(cap: usize) -> Self {
        Self(watch::Sender::new(Line { cap, tickets: Vec::new(), issued: 0 }))
    }

    pub(super) fn set_cap(&self, cap: usize) {
        self.0.send_modify(|line| line.cap = cap);
    }

    pub(super) fn join(self: &Arc<Self>) -> Ticket {
        let mut number = 0;
        self.0.send_modify(|line| {
            line.issued += 1;
            number = line.issued;
            line.tickets.push(number);
        });
        Ticket { queue: Arc::clone(self), number }
    }
}

impl Ticket {
    /// Waits until the job may run.
    pub(super) async fn turn(&self) {
        let admitted = |line: &Line| line.tickets.iter().take(line.cap).any(|&n| n == self.number);
        // The channel cannot close, since the ticket holds its sender.
        let _ = self.queue.0.subscribe().wait_for(admitted).await;
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.queue.0.send_modify(|line| line.tickets.retain(|&number| number != self.number));
    }
}
