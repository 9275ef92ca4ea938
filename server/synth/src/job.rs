//! What the engines of one job share: the problem, the limits and the way to report.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sygus_enumerate::{Cell, Ladder};
use sygus_events::{Candidate, Counterexample, Event, Known, Progress, Witness};
use sygus_lang::{Function, Problem, Term};

use crate::spec::Spec;
use crate::{Options, Stop, wire};

/// Receives a job's events, from any of its threads.
pub type Observer = Arc<dyn Fn(Event) + Send + Sync>;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

pub(crate) struct Job {
    pub(crate) problem: Problem,
    pub(crate) spec: Spec,
    pub(crate) options: Options,
    pub(crate) stop: Stop,
    pub(crate) started: Instant,
    /// Taken away when the job finishes, so that nothing is reported afterwards.
    observer: Mutex<Option<Observer>>,
    rounds: AtomicU64,
    terms: AtomicU64,
    last_progress: Mutex<Option<(Instant, Vec<Option<Cell>>)>>,
}

impl Job {
    pub(crate) fn new(
        problem: &Problem,
        options: &Options,
        stop: &Stop,
        observer: Option<Observer>,
    ) -> Job {
        Job {
            started: Instant::now(),
            problem: problem.clone(),
            spec: Spec::new(problem),
            options: options.clone(),
            stop: stop.clone(),
            observer: Mutex::new(observer),
            rounds: AtomicU64::new(0),
            terms: AtomicU64::new(0),
            last_progress: Mutex::new(None),
        }
    }

    /// Reports an event. It is built only if someone listens.
    pub(crate) fn emit(&self, event: impl FnOnce() -> Event) {
        if let Some(observer) = &*self.observer.lock().unwrap_or_else(PoisonError::into_inner) {
            observer(event());
        }
    }

    /// Ends reporting, and returns the observer for the last words.
    pub(crate) fn close(&self) -> Option<Observer> {
        self.observer.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    pub(crate) fn rounds(&self) -> u64 {
        self.rounds.load(Relaxed)
    }

    /// Starts a round with this guess, and returns the round's number.
    pub(crate) fn propose(&self, definitions: &[Function], level: Option<&str>) -> u64 {
        let round = self.rounds.fetch_add(1, Relaxed) + 1;
        self.emit(|| candidate(round, definitions, level, false));
        round
    }

    pub(crate) fn refute(&self, round: u64, known: Known, witness: impl FnOnce() -> Witness) {
        self.emit(|| Event::Counterexample(Counterexample { round, witness: witness(), known }));
    }

    /// Counts `built` more terms. Each cell is reported when first entered, then now and again.
    pub(crate) fn enumerating(&self, engine: &str, ladder: &Ladder, cell: Cell, built: u64) {
        let terms = self.terms.fetch_add(built, Relaxed) + built;
        let mut last = self.last_progress.lock().unwrap_or_else(PoisonError::into_inner);
        let (time, seen) = last.get_or_insert_with(|| (self.started, Vec::new()));
        if !seen.contains(&Some(cell)) {
            seen.push(Some(cell));
        } else if time.elapsed() < PROGRESS_INTERVAL {
            return;
        }
        *time = Instant::now();
        self.emit(|| {
            Event::Progress(Progress {
                engine: engine.into(),
                round: self.rounds(),
                level: Some(ladder.name(cell.level).into()),
                size: Some(cell.size.0),
                terms,
            })
        });
    }

    /// The bytes that one enumerator may keep.
    pub(crate) fn enumeration_memory(&self) -> usize {
        let bytes = self.options.memory_mib.saturating_mul(1 << 20) / 2;
        usize::try_from(bytes).unwrap_or(usize::MAX)
    }
}

fn candidate(round: u64, definitions: &[Function], level: Option<&str>, lemma: bool) -> Event {
    let sizes = definitions.iter().filter_map(Function::definition).map(Term::size);
    Event::Candidate(Candidate {
        round,
        definitions: definitions.iter().map(wire::definition).collect(),
        level: level.map(String::from),
        size: sizes.fold(0, u32::saturating_add),
        lemma,
    })
}
