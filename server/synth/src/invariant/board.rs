//! What the engines of one search share: the system, its proved lemmas and its reachable states.

use std::sync::Mutex;

use sygus_events::{Condition, Event, Known, States, Witness};
use sygus_lang::Term;

use super::horn::Encoding;
use super::samples::Samples;
use super::system::{State, System};
use super::trace::Trace;
use crate::job::{Job, lock};
use crate::omega::Example;
use crate::wire;

const SHOWN_STATES: usize = 100;

/// What an engine found out about the board's system.
pub(crate) enum Finding {
    /// Conjuncts that together are an invariant. The board's lemmas are among them if needed.
    Invariant(Vec<Term>),
    Violation(Trace),
}

pub(crate) struct Board {
    /// Reduced, unless the strategy is one of the paper's.
    pub(crate) system: System,
    pub(super) encoding: Encoding,
    lemmas: Mutex<Vec<Term>>,
    reachable: Mutex<Samples>,
}

impl Board {
    pub(super) fn new(encoding: Encoding, system: System) -> Board {
        Board { system, encoding, lemmas: Mutex::default(), reachable: Mutex::default() }
    }

    /// Formulas over the state whose conjunction is inductive. The list only grows.
    pub(crate) fn lemmas(&self) -> Vec<Term> {
        lock(&self.lemmas).clone()
    }

    /// Adds formulas that hold at the start, and that steps preserve given each other and the
    /// lemmas so far.
    pub(crate) fn prove(&self, job: &Job, proved: impl IntoIterator<Item = Term>) {
        let mut lemmas = lock(&self.lemmas);
        for lemma in proved {
            if !lemmas.contains(&lemma) {
                job.report_lemma(|| self.encoding.definitions(&lemma));
                lemmas.push(lemma);
            }
        }
    }

    /// States that are known to be reachable, from position `first` on. The list only grows.
    pub(crate) fn states(&self, first: usize) -> Vec<State> {
        lock(&self.reachable).all().get(first..).unwrap_or_default().to_vec()
    }

    /// Adds reachable states, and shows a sample of them.
    pub(crate) fn reach(&self, job: &Job, states: &[State]) {
        lock(&self.reachable).extend(states.iter().cloned());
        if self.encoding.is_direct() && !states.is_empty() {
            let shown = states.iter().step_by(states.len() / SHOWN_STATES + 1);
            let show = |state: &State| wire::bindings(&self.system.state, state);
            job.emit(|| Event::States(States { good: shown.map(show).collect() }));
        }
    }

    /// Starts a round with this guess, and returns the round's number.
    pub(crate) fn propose(&self, job: &Job, guess: &Term, level: Option<&str>) -> u64 {
        job.propose_with(|| self.encoding.definitions(guess), level)
    }

    /// Reports the state, or the step, on which a round's guess fails.
    pub(crate) fn refute(
        &self,
        job: &Job,
        round: u64,
        (condition, known): (Condition, Known),
        (state, next): (&State, Option<&State>),
    ) {
        if known != Known::Neither {
            self.note_example(job, state, known == Known::Good);
        }
        if self.encoding.is_direct() {
            let show = |state: &State| wire::bindings(&self.system.state, state);
            let witness =
                || Witness { condition, constraint: 0, state: show(state), next: next.map(show) };
            job.refute(round, known, witness);
        }
    }

    /// Offers a state to Ω, which has no use for a part of one.
    pub(crate) fn note_example(&self, job: &Job, state: &State, is_good: bool) {
        if self.encoding.is_direct() && self.system.state == self.encoding.system.state {
            job.note_example(|| Example::Pair { input: state.to_vec(), output: is_good.into() });
        }
    }
}
