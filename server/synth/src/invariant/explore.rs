//! Runs the loop on concrete values.

use rand::Rng;
use rand::seq::SliceRandom;
use sygus_lang::{Program, Term, Value, Var};

use super::execute::{Execution, Executor};
use super::oracle::{Oracle, Reply, pinned};
use super::system::{State, System};
use super::trace::{Step, Trace};
use crate::dice::Dice;

/// A run ends after this many steps in a row that change nothing that matters.
pub(super) const STUTTERS: usize = 4;
/// Z3 is slow, so it takes only this many of a run's steps.
const SOLVER_STEPS: usize = 6;
/// A run ends before its numbers make every evaluation slow.
const WIDEST_BITS: u64 = 256;

/// A system's formulas as programs. The first two give a state followed by the inputs.
pub(super) struct Machine {
    pub(super) init: Executor,
    pub(super) trans: Executor,
    /// Gives the inputs under which a state violates the postcondition.
    pub(super) violation: Executor,
}

impl Machine {
    pub(super) fn new(system: &System) -> Machine {
        let with_inputs = |variables: &[Var]| [variables, &system.inputs].concat();
        Machine {
            init: Executor::new(&system.init, &[], &with_inputs(&system.state)),
            trans: Executor::new(&system.trans, &system.state, &with_inputs(&system.next)),
            violation: Executor::new(&system.post.negated(), &system.state, &system.inputs),
        }
    }
}

/// Whether a run should end here, because its numbers have grown too wide.
pub(super) fn is_huge(state: &[Value]) -> bool {
    state.iter().any(|value| match value {
        Value::Int(number) => number.bits() > WIDEST_BITS,
        _ => value.to_rational().is_some_and(|r| r.numer().bits() + r.denom().bits() > WIDEST_BITS),
    })
}

pub(crate) struct Explorer<'a> {
    system: &'a System,
    machine: Machine,
    /// The system's own atoms. A state where one changes is worth keeping.
    guards: (Program, usize),
    /// Positions of the variables that a step reads.
    read: Vec<usize>,
    pub(crate) dice: Dice,
}

impl<'a> Explorer<'a> {
    pub(crate) fn new(system: &'a System, dice: Dice) -> Explorer<'a> {
        let (atoms, relevant) = (system.atoms(), system.relevant_variables());
        Explorer {
            system,
            machine: Machine::new(system),
            guards: (Program::new(&atoms, &system.state), atoms.len()),
            read: (0..system.state.len())
                .filter(|&i| relevant.contains(&system.state[i]))
                .collect(),
            dice,
        }
    }

    /// A random initial state.
    pub(crate) fn initial(&mut self, oracle: &mut Oracle) -> Option<Step> {
        match self.machine.init.run(&[], &mut self.dice) {
            Execution::Found(values) => Some(Step::new(self.system, values)),
            Execution::Impossible => None,
            Execution::Unsure => {
                let system = self.system;
                self.at_random(vec![system.init.clone()], &system.state, |f| oracle.state(f))
            }
        }
    }

    /// Takes up to `steps` random steps from `start`. Gives a selection of the states, or the
    /// whole run if it ends in a violation.
    pub(crate) fn run(
        &mut self,
        start: Step,
        steps: usize,
        oracle: &mut Oracle,
    ) -> Result<Vec<State>, Trace> {
        let mut run = vec![start];
        let (mut stutters, mut solver_steps) = (0, 0);
        loop {
            let state = run[run.len() - 1].state.clone();
            if let Execution::Found(last_inputs) =
                self.machine.violation.run(&state, &mut self.dice)
            {
                return Err(Trace { steps: run, last_inputs });
            }
            if run.len() > steps || stutters > STUTTERS || is_huge(&state) {
                break;
            }
            let step = match self.machine.trans.run(&state, &mut self.dice) {
                Execution::Found(values) => Some(Step::new(self.system, values)),
                Execution::Unsure if solver_steps < SOLVER_STEPS => {
                    solver_steps += 1;
                    let System { state: now, next, .. } = self.system;
                    self.at_random(pinned(now, &state), next, |f| oracle.step(f)).map(|p| p.1)
                }
                Execution::Unsure | Execution::Impossible => None,
            };
            let Some(step) = step else { break };
            let is_stutter = self.read.iter().all(|&index| state[index] == step.state[index]);
            stutters = if is_stutter { stutters + 1 } else { 0 };
            if step.state != state {
                run.push(step);
            }
        }
        Ok(self.select(&run))
    }

    /// Keeps both ends of a run, ever fewer of the states between, and those around a turn.
    fn select(&mut self, run: &[Step]) -> Vec<State> {
        let (program, count) = &mut self.guards;
        let (mut kept, mut turns) = (Vec::new(), 0);
        let mut previous: Vec<Option<Value>> = Vec::new();
        for (index, step) in run.iter().enumerate() {
            program.run(step.state.iter());
            let turned =
                (0..*count).any(|i| previous.get(i).map(Option::as_ref) != Some(program.result(i)));
            if turned {
                previous = (0..*count).map(|i| program.result(i).cloned()).collect();
                turns += 1;
            }
            let mut chance = |of: usize| self.dice.rng.random_range(0..of.max(1)) < 6;
            if turned && chance(turns) {
                kept.extend([index.saturating_sub(1), index]);
            } else if chance(index) || index + 2 >= run.len() {
                kept.push(index);
            }
        }
        kept.dedup();
        kept.into_iter().map(|index| run[index].state.clone()).collect()
    }

    /// Asks for a model of `required` in which as many of `variables` as possible are random.
    fn at_random<T>(
        &mut self,
        required: Vec<Term>,
        variables: &[Var],
        mut ask: impl FnMut(&[Term]) -> Reply<T>,
    ) -> Option<T> {
        let wish = |v: &Var| Some(v.term().equals(&Term::literal(self.dice.value(&v.sort)?)));
        let mut wishes: Vec<Term> = variables.iter().filter_map(wish).collect();
        wishes.shuffle(&mut self.dice.rng);
        wishes.truncate(8);
        loop {
            match ask(&[&required[..], &wishes].concat()) {
                Reply::Yes(found) => return Some(found),
                Reply::No(core) => wishes.remove(wishes.iter().position(|w| core.contains(w))?),
                Reply::Unknown => return None,
            };
        }
    }
}
