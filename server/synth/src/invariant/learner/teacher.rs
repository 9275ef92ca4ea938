//! The learner's source of states: random runs, unrolling and Z3's counterexamples.

use rand::Rng;
use rand::seq::IndexedRandom;
use sygus_events::{Condition, Known};
use sygus_lang::{Program, Value};

use super::stage::Stage;
use crate::dice::Dice;
use crate::invariant::board::Board;
use crate::invariant::explore::Explorer;
use crate::invariant::oracle::{Oracle, Reply};
use crate::invariant::refute::unroll::Unrolling;
use crate::invariant::samples::Samples;
use crate::invariant::system::{State, System};
use crate::invariant::trace::{Step, Trace};
use crate::job::Job;

/// The length of a run from a counterexample.
const SHORT_RUN: usize = 40;
/// How many good states, and how many others, HEnum tells atoms apart by.
const TELLING: usize = 32;
const UNROLLING_EFFORT: u32 = 50_000;

pub(super) struct Teacher<'a> {
    job: &'a Job,
    board: &'a Board,
    system: &'a System,
    pub(super) oracle: Oracle<'a>,
    explorer: Explorer<'a>,
    unrolling: Option<Unrolling<'a>>,
    post: Program,
    reachable: Samples,
    /// The reachable states, and those conceded in this stage.
    good: Samples,
    /// States that no clause excluded, in any stage.
    conceded: Vec<State>,
}

impl<'a> Teacher<'a> {
    pub(super) fn new(job: &'a Job, board: &'a Board) -> Teacher<'a> {
        let system = &board.system;
        Teacher {
            board,
            job,
            system,
            oracle: match job.options.uses_every_engine() {
                true => Oracle::new(system),
                false => Oracle::verbatim(system),
            },
            explorer: Explorer::new(system, Dice::new(job.options.seed, job.problem.literals())),
            unrolling: None,
            post: Program::new(std::slice::from_ref(&system.post), &system.state),
            reachable: Samples::default(),
            good: Samples::default(),
            conceded: Vec::new(),
        }
    }

    pub(super) fn good(&self) -> &[State] {
        self.good.all()
    }

    /// Whether every initial state is proved to meet the postcondition.
    pub(super) fn check_initial_states(&mut self) -> Result<bool, Trace> {
        let System { init, post, .. } = self.system;
        match self.oracle.state(&[init.clone(), post.negated()]) {
            Reply::No(_) => Ok(true),
            Reply::Yes(step) => Err(Trace { last_inputs: step.inputs.to_vec(), steps: vec![step] }),
            Reply::Unknown => Ok(false),
        }
    }

    /// Takes back all concessions, and looks deeper for a failing run.
    pub(super) fn begin(&mut self, stage: Stage) -> Result<(), Trace> {
        self.good = self.reachable.clone();
        self.oracle.set_patience(stage.patience());
        let unrolling = self.unrolling.get_or_insert_with(|| Unrolling::new(self.system));
        unrolling.deepen(stage.depth(), UNROLLING_EFFORT * stage.patience()).map_or(Ok(()), Err)
    }

    /// Adds the stage's random runs. Gives the new states.
    pub(super) fn sample(&mut self, stage: Stage) -> Result<&[State], Trace> {
        let known = self.good.all().len();
        for run in (0..stage.runs()).take_while(|_| !self.job.stop.is_requested()) {
            self.explorer.dice.scale = [3, 8, 20, 100][run % 4];
            let Some(start) = self.explorer.initial(&mut self.oracle) else { break };
            // The first run takes half of the steps, to reach the end of a long loop.
            let steps = stage.steps() / if run == 0 { 2 } else { 2 * stage.runs() };
            self.record_run(start, steps)?;
        }
        self.explorer.dice.scale = 8;
        self.board.reach(self.job, self.reachable.all());
        Ok(&self.good.all()[known..])
    }

    /// Adds a run from an initial state. Gives the new states.
    pub(super) fn run_from(&mut self, initial: Step) -> Result<&[State], Trace> {
        let known = self.good.all().len();
        self.record_run(initial, SHORT_RUN)?;
        Ok(&self.good.all()[known..])
    }

    fn record_run(&mut self, initial: Step, steps: usize) -> Result<(), Trace> {
        let states = self.explorer.run(initial, steps, &mut self.oracle)?;
        if let Some(state) = states.choose(&mut self.explorer.dice.rng) {
            self.board.note_example(self.job, state, true);
        }
        self.job.charge(steps as u64);
        self.good.extend(states.iter().cloned());
        self.reachable.extend(states);
        Ok(())
    }

    /// Counts a step and a run after it as good. Gives the new states, or `None` if that run fails.
    pub(super) fn concede(&mut self, before: Step, after: Step) -> Option<&[State]> {
        self.conceded.push(before.state.clone());
        let run = self.explorer.run(after, SHORT_RUN, &mut self.oracle).ok()?;
        let known = self.good.all().len();
        self.good.extend([before.state].into_iter().chain(run));
        Some(&self.good.all()[known..])
    }

    /// Good states, and then others that differ from them in few or many variables. Atoms that
    /// agree on all of these are taken to be the same.
    pub(super) fn telling_states(&mut self, counterexample: &State) -> (Vec<State>, Vec<State>) {
        let dice = &mut self.explorer.dice;
        let good: Vec<State> =
            self.good.all().choose_multiple(&mut dice.rng, TELLING).cloned().collect();
        let mut others = vec![counterexample.clone()];
        others.extend(self.conceded.iter().rev().take(TELLING / 4).cloned());
        while others.len() + good.len() < 2 * TELLING {
            let near = good.choose(&mut dice.rng).unwrap_or(counterexample);
            let is_wild = others.len() % 4 == 0;
            let vary = |value: &Value| match value {
                _ if is_wild => dice.value(&value.sort()),
                _ if dice.rng.random_ratio(1, 2) => None,
                Value::Int(n) => Some((n + &dice.rng.random_range(-2..=2).into()).into()),
                _ => dice.value(&value.sort()),
            };
            let varied: Vec<Option<Value>> = near.iter().map(vary).collect();
            others.push(
                varied
                    .into_iter()
                    .zip(near.iter())
                    .map(|(new, old)| new.unwrap_or_else(|| old.clone()))
                    .collect(),
            );
        }
        (good, others)
    }

    pub(super) fn report(
        &mut self,
        round: u64,
        condition: Condition,
        state: &State,
        next: Option<&State>,
    ) {
        let known = match (condition, next) {
            (Condition::Initial, _) => Known::Good,
            (_, Some(next)) if self.post.truth(next.iter()) != Some(false) => Known::Neither,
            _ => Known::Bad,
        };
        self.board.refute(self.job, round, (condition, known), (state, next));
    }
}
