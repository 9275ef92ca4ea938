//! What is known of a document's job. It keeps only the latest events, so its size is bounded.

use sygus_events::{
    Candidate, Counterexample, Definition, Event, Finished, OmegaReport, Outcome, Progress,
};

use crate::ReviewState;

const KEPT_LEMMAS: usize = 20;

/// The search for an answer, and the estimate of Ω.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct JobState {
    /// How far the search has come.
    pub phase: Phase,
    /// The latest round that any event named.
    pub round: u64,
    /// How long the search has run.
    pub seconds: f64,
    /// Where the engine is.
    pub progress: Option<Progress>,
    /// The latest candidate of a running search.
    pub candidate: Option<Candidate>,
    /// The last candidate of a search that gave up.
    pub abandoned: Option<Candidate>,
    /// The latest lemmas that a running search has proved, newest first.
    pub lemmas: Vec<Candidate>,
    /// The latest counterexample of a running search.
    pub counterexample: Option<Counterexample>,
    /// The latest estimate.
    pub omega: Option<OmegaReport>,
    /// Whether a job is estimating Ω and nothing else.
    pub estimating: bool,
    /// Whether `omega` is left from a search that was cancelled.
    pub cancelled: bool,
    /// The check of the file's own candidates.
    pub review: ReviewState,
}

/// The stages of a search.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    /// None was started, or it was cancelled.
    #[default]
    Idle,
    /// It waits for other jobs to end.
    Queued,
    /// It is under way.
    Running,
    /// It has ended.
    Finished(Finished),
}

impl JobState {
    /// Takes in an event of a search.
    pub fn record(&mut self, event: Event) {
        match event {
            Event::Started(_) => self.phase = Phase::Running,
            Event::Progress(progress) => {
                self.round = self.round.max(progress.round);
                self.progress = Some(progress);
            }
            Event::Candidate(lemma) if lemma.lemma => {
                self.lemmas.insert(0, lemma);
                self.lemmas.truncate(KEPT_LEMMAS);
            }
            Event::Candidate(candidate) => {
                self.round = self.round.max(candidate.round);
                self.candidate = Some(candidate);
            }
            Event::Counterexample(counterexample) => {
                self.round = self.round.max(counterexample.round);
                self.counterexample = Some(counterexample);
            }
            Event::States(_) | Event::Review(_) => {}
            Event::Omega(report) => (self.omega, self.cancelled) = (Some(report), false),
            Event::Finished(finished) => {
                let gave_up = matches!(finished.outcome, Outcome::Unknown { .. });
                let abandoned = self.candidate.take().filter(|_| gave_up);
                self.end(Phase::Finished(finished));
                self.abandoned = abandoned;
            }
        }
    }

    /// Forgets a search that is under way. A result, and Ω, stay true of the problem.
    pub fn cancel(&mut self) {
        self.estimating = false;
        if self.is_searching() {
            self.end(Phase::Idle);
            self.cancelled = self.omega.is_some();
        }
    }

    /// Whether there is neither a job nor a result.
    pub fn is_blank(&self) -> bool {
        *self == Self::default()
    }

    /// Whether a search is queued or running.
    pub fn is_searching(&self) -> bool {
        matches!(self.phase, Phase::Queued | Phase::Running)
    }

    /// Whether there is something to cancel.
    pub fn is_busy(&self) -> bool {
        self.is_searching() || self.estimating
    }

    /// How the search ended, if it has.
    pub fn outcome(&self) -> Option<&Outcome> {
        match &self.phase {
            Phase::Finished(finished) => Some(&finished.outcome),
            _ => None,
        }
    }

    /// The proved answer, if there is one.
    pub fn answer(&self) -> Option<&[Definition]> {
        match self.outcome()? {
            Outcome::Solved { answer } => Some(answer),
            _ => None,
        }
    }

    /// The lemmas that a search proved before it gave up, if any. They are no answer.
    pub fn partial_answer(&self) -> Option<&[Definition]> {
        let Phase::Finished(finished) = &self.phase else { return None };
        (!finished.partial.is_empty()).then_some(&finished.partial)
    }

    /// What can be inserted: the answer, or else the proved lemmas.
    pub fn insertable(&self) -> Option<&[Definition]> {
        self.answer().or_else(|| self.partial_answer())
    }

    fn end(&mut self, phase: Phase) {
        *self = Self { phase, omega: self.omega.take(), ..Self::default() };
    }
}
