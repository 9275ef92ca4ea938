//! One thread's engines. The next turn goes to the one that has done the least work.

use sygus_enumerate::Ladder;
use sygus_lang::{Rule, RuleKind, Target, Var};
use sygus_smt::effort_spent;

use super::confirm;
use crate::engine::{Conclusion, Engine};
use crate::function;
use crate::invariant::{ENGINES, HornSpacer};
use crate::job::Job;
use crate::{OmegaMode, StopReason};

/// What a turn costs besides its solving and enumerating, in Z3's units of effort.
const TURN: u64 = 5_000;
/// About how many terms HEnum builds in one of those units.
const TERMS_PER_UNIT: u64 = 2;

/// An engine that is built on its first turn, since most problems end before the last one's.
struct Seat<'a> {
    name: &'static str,
    build: Box<dyn Fn() -> Option<Box<dyn Engine + 'a>> + 'a>,
    engine: Option<Box<dyn Engine + 'a>>,
    work: u64,
    /// Why its last answer was not accepted.
    refusal: Option<StopReason>,
}

/// The names that `--without` takes.
pub fn engine_names() -> Vec<&'static str> {
    let mut names: Vec<_> = ENGINES.iter().map(|(name, ..)| *name).collect();
    names.extend(function::ENGINES.iter().map(|(name, ..)| *name));
    names.sort_unstable();
    names.dedup();
    names
}

/// Runs the engines of thread `lane`, one of `lanes`, until one concludes or all have given up.
pub(super) fn run(
    job: &Job,
    lane: usize,
    lanes: usize,
) -> Result<(Conclusion, &'static str), StopReason> {
    // The first lane prepares the problem while the others start Z3.
    if lane > 0 && job.problem.is_invariant_problem() {
        sygus_smt::start();
    }
    let mut seats = seats(job, lane, lanes);
    // A clock that reads the same in every run.
    let work_done = || effort_spent() + job.terms() / TERMS_PER_UNIT + job.own_work();
    let mut reason = None;
    while let Some(turn) = (0..seats.len()).min_by_key(|&turn| seats[turn].work) {
        job.stop.check()?;
        let (seat, before) = (&mut seats[turn], work_done());
        seat.engine = seat.engine.take().or_else(&seat.build);
        let Some(engine) = &mut seat.engine else {
            seats.remove(turn);
            continue;
        };
        match engine.advance().map(|found| found.map(|c| confirm(job, c, None))) {
            Ok(Some(Ok(conclusion))) => {
                let name = job.options.strategy.label(seat.name);
                if job.options.omega == OmegaMode::Off {
                    // The process is about to end, and freeing them would delay the answer.
                    std::mem::forget(seats);
                }
                return Ok((conclusion, name));
            }
            Ok(unproved) => {
                seat.work += TURN + work_done().saturating_sub(before);
                seat.refusal = unproved.and_then(Result::err).or(seat.refusal.take());
            }
            Err(why) => {
                let Seat { name, refusal, .. } = seats.remove(turn);
                // HEnum is the most general engine, so its reason says the most.
                if name == "henum" || reason.is_none() {
                    reason = refusal.or(Some(why));
                }
            }
        }
    }
    Err(reason.unwrap_or_else(|| StopReason::Unsupported("no engine takes this problem".into())))
}

fn seats(job: &Job, lane: usize, lanes: usize) -> Vec<Seat<'_>> {
    let mut seats = Vec::new();
    let mut seat = |name, preferred: usize, build| {
        if preferred.min(lanes - 1) == lane && job.options.runs(name) {
            seats.push(Seat { name, build, engine: None, work: 0, refusal: None });
        }
    };
    if depends_on_derivations(job) {
        for &(name, preferred, constructor) in function::ENGINES.iter().filter(|e| e.0 == "henum") {
            seat(name, preferred, Box::new(move || constructor(job)));
        }
        return seats;
    }
    let invariants = job.invariant_search();
    if let Some(search) = invariants {
        for &(name, preferred, _) in ENGINES {
            seat(name, preferred, Box::new(move || search.engine(job, name)));
        }
    } else {
        seat("spacer", 1, Box::new(move || Some(Box::new(HornSpacer::of(job)?))));
    }
    if invariants.is_none() || job.problem.targets.iter().any(|target| target.grammar.is_some()) {
        for &(name, preferred, constructor) in function::ENGINES {
            seat(name, preferred, Box::new(move || constructor(job)));
        }
    }
    seats
}

/// Whether a weight is constrained, or a `let` repeats a choice. Only HEnum follows those: other
/// engines would take a weight for an unknown that the answer must suit, and the choices for two.
fn depends_on_derivations(job: &Job) -> bool {
    let has_let = |rule: &Rule| matches!(&rule.kind, RuleKind::Term(term) if term.free_variables().iter().any(Var::is_shared_hole));
    let repeats_choice = |target: &Target| {
        let nonterminals = target.grammar.iter().flat_map(|grammar| &grammar.nonterminals);
        nonterminals.flat_map(|nonterminal| &nonterminal.rules).any(has_let)
            && Ladder::from_grammar(target, &[])
                .is_some_and(|ladder| ladder.productions().any(|(_, p)| p.repeats_argument()))
    };
    job.problem.constrained_weight().is_some() || job.problem.targets.iter().any(repeats_choice)
}
