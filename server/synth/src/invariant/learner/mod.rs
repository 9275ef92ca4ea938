//! The paper's invariant learner: strengthen the postcondition until it is inductive.
//!
//! Each counterexample to induction is excluded by the cheapest clause over HEnum's features that
//! keeps every good state. If the stage has no such clause, then no invariant within the stage
//! excludes that state either, so it counts as good, and so does all that follows from it. Once
//! that includes a violation, the stage is too small and the next begins. A wrong guess is thus
//! always taken back, and the simplest class that has an invariant is the one that finds it.

mod candidate;
mod cover;
mod features;
mod language;
mod stage;
mod teacher;

use sygus_enumerate::{Level, Stop};
use sygus_events::Condition;
use sygus_lang::{Op, Target, Term};

use self::candidate::{Candidate, Gap, Lemma};
use self::features::Features;
use self::language::Language;
use self::stage::Stage;
use self::teacher::Teacher;
use super::board::{Board, Finding};
use super::hints::hints;
use super::oracle::Reply;
use super::system::{State, System};
use super::trace::{Step, Trace};
use crate::StopReason;
use crate::engine::Engine;
use crate::fit::fit;
use crate::job::Job;

const NAME: &str = "henum";

pub(crate) struct Learner<'a> {
    job: &'a Job,
    board: &'a Board,
    target: Target,
    /// How many of the board's lemmas the candidate has.
    shared: usize,
    system: &'a System,
    language: Language,
    teacher: Teacher<'a>,
    candidate: Candidate,
    /// The usable conjuncts of the user's own candidate.
    hints: Vec<Term>,
    stage: Stage,
    /// Enumerated when the stage first needs them.
    features: Option<Features>,
    /// Whether an earlier stage listed every atom that there is.
    has_all_atoms: bool,
    has_started: bool,
    round: u64,
}

/// Why a round did not end with a better candidate.
enum Halt {
    StageTooSmall,
    Violation(Trace),
    Stopped(StopReason),
}

impl From<Trace> for Halt {
    fn from(trace: Trace) -> Halt {
        Halt::Violation(trace)
    }
}

impl Engine<Finding> for Learner<'_> {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        let mut result = self.strengthen();
        if matches!(result, Err(Halt::StageTooSmall)) {
            result = self.next_stage().map(|()| None);
        }
        match result {
            Ok(Some(invariant)) => Ok(Some(Finding::Invariant(invariant))),
            Ok(None) | Err(Halt::StageTooSmall) => Ok(None),
            Err(Halt::Violation(trace)) => Ok(Some(Finding::Violation(trace))),
            Err(Halt::Stopped(reason)) => Err(reason),
        }
    }
}

impl<'a> Learner<'a> {
    pub(crate) fn new(job: &'a Job, board: &'a Board) -> Learner<'a> {
        let system = &board.system;
        let own = job.problem.targets.iter().find(|target| target.function == system.target);
        let encoded = || Target {
            function: system.target.clone(),
            grammar: None,
            ..job.problem.targets[0].clone()
        };
        let target = own.cloned().unwrap_or_else(encoded);
        Learner {
            job,
            board,
            system,
            language: Language::new(job, &target, system),
            target,
            teacher: Teacher::new(job, board),
            shared: 0,
            candidate: Candidate::default(),
            hints: Vec::new(),
            stage: Stage::default(),
            features: None,
            has_all_atoms: false,
            has_started: false,
            round: 0,
        }
    }

    /// One round. Gives the lemmas once they are an invariant.
    fn strengthen(&mut self) -> Result<Option<Vec<Term>>, Halt> {
        if !std::mem::replace(&mut self.has_started, true) {
            self.try_postcondition()?;
        }
        for lemma in self.board.lemmas().split_off(self.shared) {
            self.shared += 1;
            if fit(&self.target, &lemma).is_some() {
                self.candidate.add(Lemma::new(self.system, lemma, None));
            }
        }
        loop {
            let mut query = self.candidate.formulas();
            match self.candidate.gap() {
                Gap::None(invariant) => return Ok(Some(invariant)),
                Gap::Post => {
                    query.push(self.system.post.negated());
                    match self.teacher.oracle.state(&query) {
                        Reply::No(core) => self.candidate.support(None, core),
                        Reply::Unknown => return Err(Halt::StageTooSmall),
                        Reply::Yes(bad) => {
                            self.teacher.report(self.round, Condition::Post, &bad.state, None);
                            let is_excluded = self.exclude(&bad.state)?;
                            return if is_excluded { Ok(None) } else { Err(Halt::StageTooSmall) };
                        }
                    }
                }
                Gap::Step(lemma) => {
                    query.push(self.system.primed(&lemma).negated());
                    match self.teacher.oracle.step(&query) {
                        Reply::No(core) => self.candidate.support(Some(&lemma), core),
                        Reply::Unknown => return Err(Halt::StageTooSmall),
                        Reply::Yes((before, after)) => {
                            let next = Some(&after.state);
                            self.teacher.report(
                                self.round,
                                Condition::Preserved,
                                &before.state,
                                next,
                            );
                            if !self.exclude(&before.state)? {
                                self.concede(before, after, &lemma)?;
                            }
                            return Ok(None);
                        }
                    }
                }
            }
        }
    }

    fn try_postcondition(&mut self) -> Result<(), Halt> {
        let parts = self.system.post.operands(Op::And);
        let is_usable =
            |part: &&Term| self.system.is_over_state(part) && fit(&self.target, part).is_some();
        let usable: Vec<&Term> = parts.iter().filter(is_usable).collect();
        if self.teacher.check_initial_states()? {
            for part in usable {
                self.candidate.add(Lemma::new(self.system, part.clone(), None));
            }
        }
        self.hints = hints(&self.job.problem, self.system, &mut self.teacher.oracle);
        self.hints.retain(|hint| fit(&self.target, hint).is_some());
        self.take_hints();
        self.propose();
        Ok(())
    }

    fn take_hints(&mut self) {
        for hint in &self.hints {
            let mut lemma = Lemma::new(self.system, hint.clone(), Some(Level::default()));
            if lemma.first_excluded(self.teacher.good()).is_none() {
                self.candidate.add(lemma);
            }
        }
    }

    /// Adds a lemma that excludes `state`, if the stage has one.
    fn exclude(&mut self, state: &State) -> Result<bool, Halt> {
        let features = match &mut self.features {
            Some(features) => features,
            absent => {
                let stage = if self.has_all_atoms { self.stage.shallow() } else { self.stage };
                self.candidate.admit(self.teacher.sample(stage)?);
                let (good, others) = self.teacher.telling_states(state);
                let (job, inputs) = (self.job, (&good[..], &others[..]));
                let found =
                    Features::enumerate(job, self.system, &self.language, self.stage, inputs);
                absent.insert(found.map_err(Halt::Stopped)?)
            }
        };
        let false_literals = features.row(state, false);
        while let Some(clause) = features.clause(&false_literals, &self.language, self.stage) {
            self.job.stop.check().map_err(Halt::Stopped)?;
            let mut lemma = Lemma::new(self.system, clause.formula, Some(clause.level));
            if let Some(good) = lemma.first_excluded(self.teacher.good()) {
                features.keep(good);
                continue;
            }
            match self.teacher.oracle.state(&[self.system.init.clone(), lemma.formula.negated()]) {
                Reply::No(_) => {
                    self.candidate.add(lemma);
                    self.propose();
                    return Ok(true);
                }
                Reply::Yes(initial) => {
                    self.teacher.report(self.round, Condition::Initial, &initial.state, None);
                    features.keep(&initial.state);
                    self.candidate.admit(self.teacher.run_from(initial)?);
                }
                Reply::Unknown => return Err(Halt::StageTooSmall),
            }
        }
        Ok(false)
    }

    /// Counts a step that cannot be excluded as good, for the rest of the stage.
    fn concede(&mut self, before: Step, after: Step, broken: &Term) -> Result<(), Halt> {
        let conceded = self.teacher.concede(before, after).ok_or(Halt::StageTooSmall)?;
        self.candidate.admit(conceded);
        if self.candidate.formulas().contains(broken) {
            return Err(Halt::StageTooSmall);
        }
        self.propose();
        Ok(())
    }

    fn next_stage(&mut self) -> Result<(), Halt> {
        let limit = self.features.take().and_then(|features| features.limit);
        let reason = match limit {
            Some(Stop::Memory) => Some(StopReason::Memory(self.job.options.memory_mib)),
            Some(_) if self.stage.is_final() => Some(self.job.out_of_terms()),
            _ => None,
        };
        reason.map_or(Ok(()), |reason| Err(Halt::Stopped(reason)))?;
        (self.stage, self.has_all_atoms) = (self.stage.next(), limit.is_some());
        self.candidate.retain(|lemma| lemma.level.is_none());
        self.teacher.begin(self.stage)?;
        self.take_hints();
        Ok(())
    }

    fn propose(&mut self) {
        let level = self.candidate.level().map(|level| self.language.level_name(level));
        self.round = self.board.propose(self.job, &Term::and(self.candidate.formulas()), level);
    }
}
