//! Events on stdout, from any thread.

use std::sync::{Mutex, PoisonError};

use sygus_events::Event;

use super::status;
use crate::cli::{Status, exit, output};

/// Lets only Ω follow the first `finished`, even if a search that was left behind reports more.
#[derive(Default)]
pub(super) struct EventPrinter {
    finished: Mutex<Option<Status>>,
}

impl EventPrinter {
    /// Ends the process if nobody is reading, since the events are its only result.
    pub(super) fn print(&self, event: &Event) {
        let mut finished = self.finished.lock().unwrap_or_else(PoisonError::into_inner);
        match event {
            Event::Omega(_) => {}
            _ if finished.is_some() => return,
            Event::Finished(end) => *finished = Some(status(&end.outcome)),
            _ => {}
        }
        if let Err(failure) = output::json(event) {
            exit(Err(failure));
        }
    }

    /// The exit status that goes with the `finished` that was printed.
    pub(super) fn status(&self) -> Option<Status> {
        *self.finished.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
