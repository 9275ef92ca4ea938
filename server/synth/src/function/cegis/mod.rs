//! Counterexample-guided synthesis: a *guesser* proposes definitions that fit the *lessons* so far,
//! and the *teacher* either proves them or adds a lesson.

mod feasibility;
mod fold;
mod goals;
mod guessers;
mod instance;
mod learner;
mod optimise;
mod skeletons;
mod sketcher;
mod stock;
mod teacher;

use rustc_hash::FxHashSet;
use sygus_events::Evidence;
use sygus_lang::{Answer, Term};

use self::feasibility::Feasibility;
use self::guessers::{Guess, Guesser, guessers};
pub(crate) use self::optimise::optimise;
use self::teacher::{Judgement, Teacher};
use crate::StopReason;
use crate::engine::{Conclusion, Engine};
use crate::job::Job;

const NAME: &str = "henum";
/// The work of one turn. Here work is counted in terms built, of which two are one of Z3's units.
const SLICE: u64 = 100_000;

pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    Some(Box::new(Cegis::new(job)))
}

struct Cegis<'a> {
    job: &'a Job,
    teacher: Teacher<'a>,
    feasibility: Feasibility,
    /// Each with the work that it is charged with. The least goes next.
    guessers: Vec<(Box<dyn Guesser + 'a>, u64)>,
    tried: FxHashSet<Vec<Term>>,
    work: u64,
    /// Why the first guesser to give up did.
    reason: Option<StopReason>,
}

impl Engine for Cegis<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let end = self.work + SLICE;
        while self.work < end {
            self.job.stop.check()?;
            if let Some(conclusion) = self.step()? {
                return Ok(Some(conclusion));
            }
        }
        Ok(None)
    }
}

impl<'a> Cegis<'a> {
    fn new(job: &'a Job) -> Cegis<'a> {
        Cegis {
            job,
            teacher: Teacher::new(job),
            feasibility: Feasibility::default(),
            guessers: guessers(job),
            tried: FxHashSet::default(),
            work: 0,
            reason: None,
        }
    }

    fn step(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let Cegis { job, teacher, feasibility, guessers, .. } = self;
        let turn = (0..guessers.len()).min_by_key(|&turn| guessers[turn].1);
        let work = if turn.is_some() { self.work } else { u64::MAX };
        if let Some(evidence) = feasibility.examine(job, teacher, work) {
            return Ok(Some(Conclusion::Infeasible(evidence)));
        }
        let Some(turn) = turn else {
            return Err(self.reason.take().unwrap_or_else(|| job.out_of_terms()));
        };
        let (guesser, charged) = &mut guessers[turn];
        let before = guesser.work() + teacher.work;
        let guess = guesser.guess(teacher);
        let mut conclusion = None;
        if let Guess::Candidate { bodies, level } = &guess
            && self.tried.insert(bodies.clone())
        {
            let targets = job.spec.targets.iter().zip(bodies);
            let definitions = Vec::from_iter(targets.map(|(f, body)| f.defined_as(body.clone())));
            let round = job.propose(&definitions, *level);
            if let Judgement::Correct(_) = teacher.judge(Some(round), &definitions) {
                conclusion = Some(Conclusion::Answer(Answer { definitions }));
            }
        }
        let spent = 1 + guesser.work() + teacher.work - before;
        *charged += spent * guesser.cost();
        self.work += spent;
        match guess {
            Guess::Exhausted if teacher.has_decided_all => {
                let evidence = feasibility.examine(job, teacher, u64::MAX);
                return Ok(Some(Conclusion::Infeasible(
                    evidence.unwrap_or_else(|| exhausted(job)),
                )));
            }
            Guess::Exhausted => drop(guessers.remove(turn)),
            Guess::GaveUp(reason) => {
                guessers.remove(turn);
                self.reason.get_or_insert(reason);
            }
            Guess::Paused | Guess::Candidate { .. } => {}
        }
        Ok(conclusion)
    }
}

fn exhausted(job: &Job) -> Evidence {
    let summary = match job.spec.targets.len() {
        1 => "no expression of the grammar meets the constraints",
        _ => "no expressions of the grammars meet the constraints together",
    };
    Evidence { summary: summary.into(), constraint: None, trace: Vec::new(), input: Vec::new() }
}
