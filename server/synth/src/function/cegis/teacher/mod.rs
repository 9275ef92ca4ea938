//! Judges a guess: by evaluation where that can tell, and otherwise by Z3.

mod lessons;
mod prover;

use rustc_hash::FxHashSet;
use sygus_lang::{Function, Term, Value, Var};

pub(super) use self::lessons::Lesson;
use self::prover::Prover;
use super::goals::goals;
use crate::dice::Dice;
use crate::interpreter::{Bodies, Interpreter, every_input};
use crate::job::Job;
use crate::weights::Weighing;

/// The random inputs that a guess meets before Z3 does. They are halved whenever Z3 finds what
/// they missed.
const MOST_TRIALS: usize = 64;
const LEAST_TRIALS: usize = 2;
/// The work of building a guess and the lessons from it.
const ROUND: u64 = 200;

pub(super) enum Judgement {
    Correct(Weighing),
    Wrong,
    Undecided,
}

pub(super) struct Teacher<'a> {
    job: &'a Job,
    /// One for each obligation, and then any that [`Teacher::demand`] has added.
    pub(super) goals: Vec<Term>,
    pub(super) variables: Vec<Var>,
    interpreter: Interpreter,
    dice: Dice,
    trials: usize,
    prover: Prover,
    /// Every answer meets them all.
    pub(super) lessons: Vec<Lesson>,
    taught: FxHashSet<Term>,
    /// Whether every guess that was not accepted is known to be wrong.
    pub(super) has_decided_all: bool,
    pub(super) work: u64,
}

/// A goal that fails, and the values of the variables if they are known.
struct Failure {
    goal: usize,
    input: Option<Vec<Value>>,
    /// The declared functions under which it does.
    declared: Vec<Function>,
}

impl<'a> Teacher<'a> {
    pub(super) fn new(job: &'a Job) -> Teacher<'a> {
        let goals = goals(&job.spec);
        let variables =
            Term::and(goals.iter().filter(|g| g.has_variable()).cloned()).free_variables();
        let literals = if variables.is_empty() { Vec::new() } else { job.problem.literals() };
        Teacher {
            job,
            interpreter: Interpreter::new(&goals, &variables),
            goals,
            variables,
            dice: Dice::new(job.options.seed, literals),
            trials: MOST_TRIALS,
            prover: Prover::default(),
            lessons: Vec::new(),
            taught: FxHashSet::default(),
            has_decided_all: true,
            work: 0,
        }
    }

    /// Adds a goal without variables. It must imply the one added before, which it replaces.
    pub(super) fn demand(&mut self, goal: Term) {
        self.goals.truncate(self.job.spec.obligations.len());
        self.goals.push(goal);
        self.interpreter = Interpreter::new(&self.goals, &self.variables);
        self.teach(self.goals.len() - 1, &[], &[]);
    }

    /// A counterexample becomes lessons, and is reported under `round` if there is one.
    pub(super) fn judge(&mut self, round: Option<u64>, definitions: &[Function]) -> Judgement {
        self.charge(ROUND);
        let (weighings, mut is_decided) = Weighing::all(&self.job.problem, definitions);
        let mut failures = Vec::new();
        for weighing in weighings {
            let verdict = self.evaluate(definitions, &weighing).and_then(|open| {
                let verdict = self.prove(&open, definitions, &weighing);
                if verdict.is_err() {
                    self.trials = LEAST_TRIALS.max(self.trials / 2);
                }
                verdict
            });
            match verdict {
                Ok(true) => return Judgement::Correct(weighing),
                Ok(false) => is_decided = false,
                Err(failure) => failures.push(failure),
            }
        }
        if let Some(failure) = failures.first() {
            self.learn(round, failure);
        }
        self.has_decided_all &= is_decided;
        if is_decided { Judgement::Wrong } else { Judgement::Undecided }
    }

    /// The goals that evaluation leaves open.
    fn evaluate(
        &mut self,
        definitions: &[Function],
        weighing: &Weighing,
    ) -> Result<Vec<usize>, Failure> {
        let Teacher { goals, variables, interpreter, dice, .. } = self;
        let mut bodies = Bodies::new(definitions);
        let every = every_input(variables, interpreter.size() + bodies.size());
        let mut is_open = Vec::from_iter(goals.iter().map(|g| g.has_variable() && every.is_none()));
        // At zero many terms agree, so a grammar that cannot do soon runs out.
        let mut is_first = self.lessons.is_empty();
        let random = |_| -> Option<Vec<Value>> {
            let is_zero = std::mem::take(&mut is_first);
            let value = |v: &Var| if is_zero { Value::zero(&v.sort) } else { dice.value(&v.sort) };
            variables.iter().map(value).collect()
        };
        let is_exhaustive = every.is_some();
        let random = (0..if is_exhaustive { 0 } else { self.trials }).filter_map(random);
        let (before, mut runs, mut failure) = (interpreter.steps, 0, None);
        'inputs: for input in every.into_iter().flatten().chain(random) {
            interpreter.start(&input);
            runs += 1;
            let calls = &mut |function: &Function, arguments: &[Value]| {
                weighing.value(function).or_else(|| bodies.call(function, arguments))
            };
            for goal in (0..goals.len()).filter(|&goal| runs == 1 || goals[goal].has_variable()) {
                match interpreter.truth(goal, calls) {
                    Some(true) => {}
                    Some(false) => {
                        failure = Some(Failure { goal, input: Some(input), declared: vec![] });
                        break 'inputs;
                    }
                    None => is_open[goal] = true,
                }
            }
        }
        let steps = interpreter.steps - before + bodies.steps();
        self.charge(steps);
        failure.map_or_else(
            || Ok((0..is_open.len()).filter(|&g| runs == 0 || is_open[g]).collect()),
            Err,
        )
    }

    fn charge(&mut self, work: u64) {
        self.work += work;
        self.job.charge(work / 2);
    }
}
