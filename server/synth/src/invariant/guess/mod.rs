//! The `guess` engine: run the loop, guess from its states, and keep the inductive part.
//!
//! Each wave starts from the strongest guesses of its class that fit the reachable states. Where a
//! step escapes them, every invariant of the class must admit the state that it leads to, and all
//! that follow. So those are added and the guesses made anew, until they are inductive. This is
//! Houdini, except that an equation or a bound is weakened rather than dropped.

mod bounds;
mod equalities;
mod hull;
mod prover;
mod ring;
mod vocabulary;
mod wave;

use rustc_hash::FxHashSet;
use sygus_events::{Condition, Known};
use sygus_lang::{Op, Target, Term};

use self::hull::Hull;
use self::prover::{Prover, Verdict, falsified};
use self::vocabulary::Vocabulary;
use self::wave::{WAVES, Wave};
use super::board::{Board, Finding};
use super::explore::Explorer;
use super::hints::hints;
use super::oracle::Reply;
use super::system::{State, System};
use super::trace::{Step, Trace};
use crate::StopReason;
use crate::dice::Dice;
use crate::engine::Engine;
use crate::fit::fit;
use crate::job::Job;

/// Z3's effort for one query. Nonlinear ones tend to be decided at once or never.
const LINEAR_EFFORT: u32 = 400_000;
const NONLINEAR_EFFORT: u32 = 40_000;
/// The rounds of a turn, times the variables of the system.
const TURN: usize = 128;
/// The rounds that a wave may take, and what one costs in which Z3 gives up.
const PATIENCE: usize = 120;
const UNDECIDED_COST: usize = 30;
/// The length of a run from a counterexample.
const SHORT_RUN: usize = 16;

pub(crate) struct Guesser<'a> {
    job: &'a Job,
    board: &'a Board,
    system: &'a System,
    /// The target, if it has a grammar.
    restricted: Option<&'a Target>,
    prover: Prover<'a>,
    /// Not made if the postcondition is enough.
    explorer: Option<Explorer<'a>>,
    /// The conjuncts of the postcondition and of the user's own candidate, once they were tried.
    given: Option<Vec<Term>>,
    waves: std::vec::IntoIter<Wave>,
    attempt: Option<Attempt>,
}

/// A wave under way.
struct Attempt {
    wave: Wave,
    hull: Hull,
    /// Guesses that failed in a way that the hull cannot see, or that Z3 cannot decide.
    banned: FxHashSet<Term>,
    /// Whether a counterexample to induction has been admitted.
    is_weakened: bool,
    patience: usize,
}

impl Engine<Finding> for Guesser<'_> {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        for _ in 0..(TURN / self.system.state.len().max(8)).max(1) {
            self.job.stop.check()?;
            let outcome = match self.attempt.take() {
                _ if self.given.is_none() => self.try_postcondition(),
                Some(attempt) => self.round(attempt),
                None => {
                    let spent = || StopReason::Bounds("the guesses that runs suggest".into());
                    let wave = self.waves.next().ok_or_else(spent)?;
                    self.begin(wave).map(|()| None)
                }
            };
            match outcome {
                Ok(Some(invariant)) => return Ok(Some(Finding::Invariant(invariant))),
                Err(trace) => return Ok(Some(Finding::Violation(trace))),
                Ok(None) if self.attempt.is_none() && self.explorer.is_some() => break,
                Ok(None) => {}
            }
        }
        Ok(None)
    }
}

impl<'a> Guesser<'a> {
    pub(crate) fn new(job: &'a Job, board: &'a Board) -> Guesser<'a> {
        let (system, is_linear) = (&board.system, job.problem.is_linear());
        let mut prover = Prover::new(system);
        prover.oracle.set_effort(if is_linear { LINEAR_EFFORT } else { NONLINEAR_EFFORT });
        let mut waves = WAVES.to_vec();
        waves.retain(|wave| wave.degree == 1 || !is_linear);
        let restricts =
            |t: &&Target| t.function.name() == system.target.name() && t.grammar.is_some();
        Guesser {
            job,
            board,
            system,
            restricted: job.problem.targets.iter().find(restricts),
            prover,
            explorer: None,
            given: None,
            waves: waves.into_iter(),
            attempt: None,
        }
    }

    fn is_allowed(&self, guess: &Term) -> bool {
        self.restricted.is_none_or(|target| fit(target, guess).is_some())
    }

    /// The first round: the postcondition as it stands, with what the user has written.
    fn try_postcondition(&mut self) -> Result<Option<Vec<Term>>, Trace> {
        let System { init, post, .. } = self.system;
        let parts = post.operands(Op::And);
        let mut given = hints(&self.job.problem, self.system, &mut self.prover.oracle);
        given.extend(parts.iter().filter(|part| self.system.is_over_state(part)).cloned());
        given.retain(|part| self.is_allowed(part));
        self.given = Some(given.clone());
        let round = self.board.propose(self.job, &Term::and(given.clone()), None);
        match self.prover.oracle.state(&[init.clone(), post.negated()]) {
            Reply::No(_) => self.prover.trust_initially(&given),
            Reply::Yes(step) => {
                return Err(Trace { last_inputs: step.inputs.to_vec(), steps: vec![step] });
            }
            Reply::Unknown => return Ok(None),
        }
        Ok(match self.prover.check(&[], &given, false) {
            Verdict::Inductive if parts.iter().all(|part| given.contains(part)) => Some(given),
            Verdict::Inductive => self.conclude(round, Vec::new(), given),
            Verdict::Escapes(before, after) => {
                self.report_escape(round, &before, &after);
                None
            }
            Verdict::Excludes(_) | Verdict::Undecided(_) => None,
        })
    }

    /// Runs the loop some more, and makes the wave's first guesses.
    fn begin(&mut self, wave: Wave) -> Result<(), Trace> {
        let Guesser { job, system, .. } = *self;
        let explorer = self.explorer.get_or_insert_with(|| {
            Explorer::new(system, Dice::new(job.options.seed, job.problem.literals()))
        });
        let (oracle, mut found) = (&mut self.prover.oracle, Vec::new());
        for run in (0..wave.runs).take_while(|_| !job.stop.is_requested()) {
            explorer.dice.scale = [8, 3, 20, 100][run % 4];
            let Some(start) = explorer.initial(oracle) else { break };
            let steps = if run == 0 { wave.steps } else { SHORT_RUN.max(wave.steps / 16) };
            found.extend(explorer.run(start, steps, oracle)?);
            job.charge((steps * system.state.len()) as u64);
        }
        explorer.dice.scale = 8;
        found.iter().step_by(SHORT_RUN).for_each(|state| self.board.note_example(job, state, true));
        self.board.reach(job, &found);
        let states = self.board.states(0);
        let words = Vocabulary::new(system, self.given.as_deref().unwrap_or_default(), &states);
        let (hull, banned) = (Hull::new(words, wave, &states), FxHashSet::default());
        self.attempt = Some(Attempt { wave, hull, banned, is_weakened: false, patience: PATIENCE });
        Ok(())
    }

    /// Checks the guesses once. The attempt is put back unless it is over.
    fn round(&mut self, mut attempt: Attempt) -> Result<Option<Vec<Term>>, Trace> {
        let (lemmas, mut guesses) = (self.board.lemmas(), attempt.hull.guesses());
        guesses
            .retain(|g| !attempt.banned.contains(g) && !lemmas.contains(g) && self.is_allowed(g));
        self.job.charge(attempt.hull.take_work() + 10 * guesses.len() as u64);
        let candidate = Term::and(lemmas.iter().chain(&guesses).cloned());
        let round = self.board.propose(self.job, &candidate, Some(attempt.wave.level.name()));
        let mut cost = 1;
        match self.prover.check(&lemmas, &guesses, attempt.is_weakened) {
            Verdict::Inductive => return Ok(self.conclude(round, lemmas, guesses)),
            Verdict::Undecided(hard) => {
                attempt.banned.extend(hard);
                cost = UNDECIDED_COST;
            }
            Verdict::Excludes(initial) => {
                let flaw = (Condition::Initial, Known::Good);
                self.board.refute(self.job, round, flaw, (&initial.state, None));
                attempt.banned.extend(falsified(self.system, &guesses, &initial.state));
                let states = self.run(initial)?;
                self.board.reach(self.job, &states);
                attempt.hull.admit(&states);
            }
            Verdict::Escapes(before, after) => {
                self.report_escape(round, &before, &after);
                attempt.banned.extend(falsified(self.system, &guesses, &after.state));
                attempt.is_weakened = true;
                attempt.hull.admit(&match self.run(after) {
                    Ok(states) => states,
                    Err(_) if attempt.wave.guard_width > 0 => return Ok(None),
                    Err(failing) => failing.steps.into_iter().map(|step| step.state).collect(),
                });
            }
        }
        attempt.patience = attempt.patience.saturating_sub(cost);
        self.attempt = (attempt.patience > 0).then_some(attempt);
        Ok(None)
    }

    fn run(&mut self, start: Step) -> Result<Vec<State>, Trace> {
        self.job.charge((SHORT_RUN * self.system.state.len()) as u64);
        match &mut self.explorer {
            Some(explorer) => explorer.run(start, SHORT_RUN, &mut self.prover.oracle),
            None => Ok(vec![start.state]),
        }
    }

    /// The invariant, if `proved` and `lemmas` hold one. Otherwise they are shared.
    fn conclude(&mut self, round: u64, lemmas: Vec<Term>, proved: Vec<Term>) -> Option<Vec<Term>> {
        match self.prover.proof([&lemmas[..], &proved].concat()) {
            Reply::No(needed) => return Some(needed),
            Reply::Yes(bad) => {
                self.board.refute(
                    self.job,
                    round,
                    (Condition::Post, Known::Bad),
                    (&bad.state, None),
                );
            }
            Reply::Unknown => {}
        }
        self.board.prove(self.job, self.prover.essence(&lemmas, proved)?);
        None
    }

    fn report_escape(&self, round: u64, before: &Step, after: &Step) {
        let post = self.system.post.evaluate(&self.system.state, &after.state);
        let known = if post == Some(false.into()) { Known::Bad } else { Known::Neither };
        let step = (&before.state, Some(&after.state));
        self.board.refute(self.job, round, (Condition::Preserved, known), step);
    }
}
