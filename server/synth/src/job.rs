//! What the engines of one job share: the problem, the limits and the way to report.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use sygus_enumerate::{Cell, Class, Ladder};
use sygus_events::{
    Candidate, Counterexample, Event, Finished, Known, OmegaReport, Progress, Witness,
};
use sygus_lang::{Function, Problem, Term};

use crate::invariant::InvariantSearch;
use crate::omega::Example;
use crate::spec::Spec;
use crate::watch::MOST_EXAMPLES;
use crate::{OmegaMode, Options, Stop, StopReason, wire};

/// Receives a job's events, from any of its threads.
pub type Observer = Arc<dyn Fn(Event) + Send + Sync>;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    static OWN_WORK: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

pub(crate) struct Job {
    pub(crate) problem: Problem,
    pub(crate) spec: Spec,
    pub(crate) options: Options,
    /// Thrown when the search is over, for whatever reason.
    pub(crate) stop: Stop,
    pub(crate) started: Instant,
    invariants: OnceLock<Option<InvariantSearch>>,
    audience: Mutex<Audience>,
    examples: Arc<Mutex<Vec<Example>>>,
    /// Each thread may prove an answer before it learns that another was first.
    answers: Arc<Mutex<Vec<Vec<Function>>>>,
    rounds: AtomicU64,
    /// The most rounds that this job or any of its instances has made.
    most_rounds: Arc<AtomicU64>,
    terms: Arc<AtomicU64>,
    /// How many instances divide the memory between them.
    sharers: u64,
    last_progress: Mutex<Option<(Instant, Vec<Cell>)>>,
}

struct Audience {
    observer: Option<Observer>,
    is_finished: bool,
}

/// A panic in one engine must not take the job's other threads with it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Job {
    pub(crate) fn new(problem: &Problem, options: &Options, observer: Option<Observer>) -> Job {
        Job {
            started: Instant::now(),
            problem: problem.clone(),
            spec: Spec::new(problem),
            options: options.clone(),
            stop: Stop::default(),
            invariants: OnceLock::new(),
            audience: Mutex::new(Audience { observer, is_finished: false }),
            examples: Arc::default(),
            answers: Arc::default(),
            rounds: AtomicU64::new(0),
            most_rounds: Arc::default(),
            terms: Arc::default(),
            sharers: 1,
            last_progress: Mutex::new(None),
        }
    }

    /// One of `count` searches for the same problem, up to `level`. It ends with this job and adds
    /// to its tallies, but learns nothing from the others.
    pub(crate) fn instance(self: &Arc<Job>, level: Option<Class>, count: usize) -> Job {
        let whole = Arc::clone(self);
        // Candidates and counterexamples of several searches would read as one that makes no sense.
        let forward: Observer = Arc::new(move |event| {
            if matches!(event, Event::Progress(_)) {
                whole.emit(|| event);
            }
        });
        let observer = lock(&self.audience).observer.is_some().then_some(forward);
        Job {
            stop: self.stop.clone(),
            examples: Arc::clone(&self.examples),
            answers: Arc::clone(&self.answers),
            most_rounds: Arc::clone(&self.most_rounds),
            terms: Arc::clone(&self.terms),
            sharers: count as u64,
            ..Job::new(&self.problem, &Options { level, ..self.options.clone() }, observer)
        }
    }

    /// Reports an event, unless the job has finished. It is built only if someone listens.
    pub(crate) fn emit(&self, event: impl FnOnce() -> Event) {
        if let Audience { observer: Some(observer), is_finished: false } = &*lock(&self.audience) {
            observer(event());
        }
    }

    pub(crate) fn emit_omega(&self, report: OmegaReport) {
        if let Some(observer) = &lock(&self.audience).observer {
            observer(Event::Omega(report));
        }
    }

    /// Reports the outcome. Only Ω can follow.
    pub(crate) fn finish(&self, finished: &Finished) {
        let mut audience = lock(&self.audience);
        audience.is_finished = true;
        if let Some(observer) = &audience.observer {
            observer(Event::Finished(finished.clone()));
        }
    }

    /// Ends all reporting.
    pub(crate) fn close(&self) {
        lock(&self.audience).observer = None;
    }

    /// Offers an example for Ω. It is built only if it is wanted.
    pub(crate) fn note_example(&self, example: impl FnOnce() -> Example) {
        let mut examples = lock(&self.examples);
        if self.options.omega != OmegaMode::Off && examples.len() < MOST_EXAMPLES {
            let example = example();
            if !examples.contains(&example) {
                examples.push(example);
            }
        }
    }

    pub(crate) fn examples(&self) -> Vec<Example> {
        lock(&self.examples).clone()
    }

    /// Keeps the terms of a proved answer, since an outcome holds only their text.
    pub(crate) fn note_answer(&self, definitions: &[Function]) {
        lock(&self.answers).push(definitions.to_vec());
    }

    /// The proved definition that was reported as `text`.
    pub(crate) fn proved_as(&self, text: &str) -> Option<Function> {
        lock(&self.answers).iter().flatten().find(|proved| proved.to_string() == text).cloned()
    }

    /// The reason to give when enumeration has ended without an answer or a proof of none.
    pub(crate) fn out_of_terms(&self) -> StopReason {
        let level = self.options.level.map(|level| format!("the {level} level"));
        let size = self.options.max_size.map(|size| format!("terms of {size} nodes"));
        let bounds: Vec<String> = level.into_iter().chain(size).collect();
        StopReason::Bounds(match bounds.is_empty() {
            true => "the terms that can be enumerated".into(),
            false => bounds.join(" and "),
        })
    }

    pub(crate) fn rounds(&self) -> u64 {
        self.rounds.load(Relaxed)
    }

    pub(crate) fn most_rounds(&self) -> u64 {
        self.most_rounds.load(Relaxed)
    }

    /// Starts a round with this guess, and returns the round's number.
    pub(crate) fn propose(&self, definitions: &[Function], level: Option<&str>) -> u64 {
        self.propose_with(|| definitions.to_vec(), level)
    }

    /// Like [`Job::propose`], for a guess that is built only if someone listens.
    pub(crate) fn propose_with(
        &self,
        guess: impl FnOnce() -> Vec<Function>,
        level: Option<&str>,
    ) -> u64 {
        let round = self.rounds.fetch_add(1, Relaxed) + 1;
        self.most_rounds.fetch_max(round, Relaxed);
        self.emit(|| candidate(round, &guess(), level, false));
        round
    }

    pub(crate) fn report_lemma(&self, lemma: impl FnOnce() -> Vec<Function>) {
        self.emit(|| candidate(self.rounds(), &lemma(), None, true));
    }

    /// What the threads share if the problem is about invariants. The first to ask prepares it.
    pub(crate) fn invariant_search(&self) -> Option<&InvariantSearch> {
        self.invariants.get_or_init(|| InvariantSearch::of(self)).as_ref()
    }

    /// The lemmas proved so far, as definitions of the targets.
    pub(crate) fn partial_answer(&self) -> Vec<Function> {
        self.invariants
            .get()
            .into_iter()
            .flatten()
            .flat_map(InvariantSearch::partial_answer)
            .collect()
    }

    /// Counts work on this thread that is neither Z3's nor HEnum's, so that engines get fair turns.
    /// A unit is one of Z3's: some 0.3 µs.
    pub(crate) fn charge(&self, units: u64) {
        OWN_WORK.set(self.own_work() + units);
    }

    pub(crate) fn own_work(&self) -> u64 {
        OWN_WORK.get()
    }

    pub(crate) fn terms(&self) -> u64 {
        self.terms.load(Relaxed)
    }

    pub(crate) fn refute(&self, round: u64, known: Known, witness: impl FnOnce() -> Witness) {
        self.emit(|| Event::Counterexample(Counterexample { round, witness: witness(), known }));
    }

    /// Counts `built` more terms. Each cell is reported when first entered, then now and again.
    pub(crate) fn enumerating(&self, engine: &str, ladder: &Ladder, cell: Cell, built: u64) {
        let terms = self.terms.fetch_add(built, Relaxed) + built;
        let mut last = lock(&self.last_progress);
        let (time, seen) = last.get_or_insert_with(|| (self.started, Vec::new()));
        if !seen.contains(&cell) {
            seen.push(cell);
        } else if time.elapsed() < PROGRESS_INTERVAL {
            return;
        }
        *time = Instant::now();
        self.emit(|| {
            Event::Progress(Progress {
                engine: self.options.strategy.label(engine).into(),
                round: self.rounds(),
                level: Some(ladder.name(cell.level).into()),
                size: Some(cell.size.0),
                terms,
            })
        });
    }

    /// The bytes that one enumerator may keep.
    pub(crate) fn enumeration_memory(&self) -> usize {
        let bytes = self.options.memory_mib.saturating_mul(1 << 20) / 2 / self.sharers;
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
