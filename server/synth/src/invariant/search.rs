//! The way from a problem to its engines, and from their findings back.

use sygus_lang::{Op, Term};

use super::board::{Board, Finding};
use super::guess::Guesser;
use super::hints::{hints, inductive_part};
use super::horn::Encoding;
use super::learner::Learner;
use super::oracle::Oracle;
use super::quantified::Quantified;
use super::readable::readable;
use super::reduce::Reduction;
use super::refute::{Refuter, shortened};
use super::spacer::Spacer;
use crate::StopReason;
use crate::engine::{Conclusion, Engine};
use crate::job::Job;

type Constructor = for<'a> fn(&'a Job, &'a Board) -> Box<dyn Engine<Finding> + 'a>;

/// Each engine's name, the thread that it prefers, and its constructor; the cheapest first.
pub(crate) const ENGINES: &[(&str, usize, Constructor)] = &[
    ("guess", 0, |job, board| Box::new(Guesser::new(job, board))),
    ("quantified", 0, |job, board| Box::new(Quantified::new(job, board))),
    ("henum", 0, |job, board| Box::new(Learner::new(job, board))),
    ("spacer", 1, |job, board| Box::new(Spacer::new(job, board))),
    ("refute", 0, |job, board| Box::new(Refuter::new(job, board))),
];

/// What all threads know about an invariant problem.
pub(crate) struct InvariantSearch {
    board: Board,
    reduction: Reduction,
}

impl InvariantSearch {
    /// There is none unless the problem can be read as a transition system.
    pub(crate) fn of(job: &Job) -> Option<InvariantSearch> {
        let encoding = Encoding::of(&job.problem, &job.spec)?;
        // The user's own candidate may speak of any variable.
        let has_hints = !job.problem.candidate_answer().definitions.is_empty();
        let (reduction, system) = match job.options.uses_every_engine() && !has_hints {
            true => Reduction::of(&encoding.system),
            false => Reduction::none(&encoding.system),
        };
        Some(InvariantSearch { board: Board::new(encoding, system), reduction })
    }

    /// The engine of this name, if it is one for invariants.
    pub(crate) fn engine<'a>(&'a self, job: &'a Job, name: &str) -> Option<Box<dyn Engine + 'a>> {
        let (_, _, constructor) = ENGINES.iter().find(|(known, ..)| *known == name)?;
        Some(Box::new(Concluding {
            job,
            search: self,
            engine: constructor(job, &self.board),
            found: None,
        }))
    }

    /// The proved lemmas, for a search that gives up.
    pub(crate) fn partial_answer(&self) -> Vec<sygus_lang::Function> {
        let lemmas = self.board.lemmas();
        if lemmas.is_empty() {
            Vec::new()
        } else {
            self.board.encoding.definitions(&Term::and(lemmas))
        }
    }

    fn conclude(&self, job: &Job, finding: Finding) -> Result<Conclusion, StopReason> {
        let Board { system, encoding, .. } = &self.board;
        match finding {
            Finding::Violation(trace) => {
                let is_auto = job.options.uses_every_engine();
                let trace = if is_auto { shortened(system, trace) } else { trace };
                let trace = self.reduction.lift(system, trace)?;
                encoding.evidence(trace).map(Conclusion::Infeasible)
            }
            Finding::Invariant(conjuncts) => {
                let conjuncts = Term::and(conjuncts).operands(Op::And);
                let needed = readable(job, system, conjuncts);
                let mut kept = Vec::new();
                if !job.problem.candidate_answer().definitions.is_empty() {
                    // What the user wrote stays, if it is true.
                    let oracle = &mut Oracle::new(system);
                    let given = hints(&job.problem, system, oracle);
                    kept = inductive_part(system, oracle, &needed, given);
                }
                let invariant = Term::and(kept.into_iter().chain(needed));
                encoding.answer(&job.problem, &invariant).map(Conclusion::Answer)
            }
        }
    }
}

/// An engine whose findings about the reduced system become conclusions about the problem.
struct Concluding<'a> {
    job: &'a Job,
    search: &'a InvariantSearch,
    engine: Box<dyn Engine<Finding> + 'a>,
    /// Once the engine has an invariant: its conjuncts, until they too have been offered.
    found: Option<Option<Vec<Term>>>,
}

impl Engine for Concluding<'_> {
    /// A turn after a conclusion means that it could not be verified. Shortening must not cost a
    /// solution, so the invariant is then offered as it was found.
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let Concluding { job, search, engine, found } = self;
        if let Some(conjuncts) = found {
            let refused = || StopReason::Solver("an invariant could not be verified".into());
            let invariant = Term::and(conjuncts.take().ok_or_else(refused)?);
            let answer = search.board.encoding.answer(&job.problem, &invariant)?;
            return Ok(Some(Conclusion::Answer(answer)));
        }
        let Some(finding) = engine.advance()? else { return Ok(None) };
        if let Finding::Invariant(conjuncts) = &finding {
            *found = Some(Some(conjuncts.clone()));
        }
        search.conclude(job, finding).map(Some)
    }
}
