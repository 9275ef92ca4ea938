//! The events that wait to be sent as `sygus/event`.

use std::collections::VecDeque;
use std::mem::{self, Discriminant, discriminant};
use std::sync::{Mutex, PoisonError};

use sygus_events::Event;

/// Beyond this many of one kind, the oldest goes. So the last of each kind is always sent.
const KEPT_PER_KIND: usize = 100;

#[derive(Default)]
pub(super) struct Backlog(Mutex<VecDeque<Event>>);

impl Backlog {
    pub(super) fn push(&self, event: Event) {
        let mut events = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        // In place, so that cells stay in the order in which they were first visited.
        if let Some(earlier) = events.iter_mut().find(|earlier| supersedes(&event, earlier)) {
            *earlier = event;
            return;
        }
        let alike = |other: &Event| kind(other) == kind(&event);
        if events.iter().filter(|other| alike(other)).count() >= KEPT_PER_KIND
            && let Some(oldest) = events.iter().position(alike)
        {
            events.remove(oldest);
        }
        events.push_back(event);
    }

    pub(super) fn take(&self) -> VecDeque<Event> {
        mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// Lemmas are a kind of their own, so that a flood of guesses does not push them out.
fn kind(event: &Event) -> (Discriminant<Event>, bool) {
    (discriminant(event), matches!(event, Event::Candidate(candidate) if candidate.lemma))
}

/// Progress in a cell says all that earlier progress in that cell did.
fn supersedes(later: &Event, earlier: &Event) -> bool {
    let (Event::Progress(later), Event::Progress(earlier)) = (later, earlier) else { return false };
    (later.size, &later.level, &later.engine) == (earlier.size, &earlier.level, &earlier.engine)
}

#[cfg(test)]
mod tests {
    use sygus_events::{Candidate, Progress, Started};

    use super::*;

    #[test]
    fn a_flood_leaves_the_start_and_the_latest_of_each_kind() {
        let started = Event::Started(Started { targets: Vec::new(), ladder: Vec::new() });
        let candidate = |round| {
            let definitions = Vec::new();
            Event::Candidate(Candidate { round, definitions, level: None, size: 1, lemma: false })
        };
        let progress = |round| {
            let engine = "henum".into();
            Event::Progress(Progress { engine, round, level: None, size: Some(3), terms: round })
        };
        let backlog = Backlog::default();
        backlog.push(started.clone());
        for round in 0..50_000 {
            backlog.push(candidate(round));
            backlog.push(progress(round));
        }
        let mut expected = VecDeque::from([started]);
        expected.extend([progress(49_999)].into_iter().chain((49_900..50_000).map(candidate)));
        assert_eq!(backlog.take(), expected);
        assert!(backlog.take().is_empty());
    }
}
