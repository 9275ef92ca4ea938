//! Proposes terms whose constants Z3 has chosen to fit the lessons.

use sygus_lang::{Function, Inliner, Op, Quantifier, Term, Value, Var};
use sygus_smt::{Sat, Solver, effort_spent};

use super::fold::folded;
use super::guessers::{Guess, Guesser};
use super::skeletons::{Skeletons, with_unknowns};
use super::teacher::Teacher;
use crate::job::Job;

const EFFORT: u32 = 50_000;
/// Counterexamples can move a constant by one at a time. After this many, Z3 gets the goals whole.
const ROUNDS_BEFORE_GOALS: u32 = 6;
const GOALS_EFFORT: u32 = 500_000;
const MOST_ROUNDS: u32 = 40;
/// The work of a check that Z3 does not count, and of preparing one lesson for it.
const CHECK: u64 = 1_000;
const LESSON: u64 = 40;
/// The latest lessons go to Z3 first, since a few rule out most skeletons.
const FIRST_LESSONS: usize = 6;

pub(super) struct Sketcher<'a> {
    job: &'a Job,
    memory: usize,
    /// One for each target, from the first turn on.
    skeletons: Vec<Skeletons>,
    /// The next tuple of skeletons, and the target whose latest skeleton is in all that are due.
    due: Option<(Vec<usize>, usize)>,
    sketch: Option<Sketch>,
    solver: Option<Solver>,
    /// Whether each sketch so far was proved to have no constants that fit.
    is_exact: bool,
    work: u64,
}

/// A skeleton for each target.
struct Sketch {
    definitions: Vec<Function>,
    unknowns: Vec<Var>,
    rounds: u32,
    /// The number of lessons at its last guess.
    lessons: Option<usize>,
}

impl Guesser for Sketcher<'_> {
    fn guess(&mut self, teacher: &Teacher) -> Guess {
        let Some(mut sketch) = self.sketch.take().or_else(|| self.next_sketch()) else {
            return self.extend();
        };
        // Without a new lesson, the last guess would come again.
        let is_stuck = sketch.lessons.replace(teacher.lessons.len()) == Some(teacher.lessons.len());
        sketch.rounds += 1;
        let is_spent = is_stuck || sketch.rounds > MOST_ROUNDS;
        match if is_spent { Err(false) } else { self.constants(&sketch, teacher) } {
            Ok(values) => {
                let constants = || values.iter().cloned().map(Term::literal);
                let bodies = sketch.definitions.iter().filter_map(Function::definition);
                let bodies = bodies.map(|b| b.instantiate(&sketch.unknowns, constants())).collect();
                self.sketch = Some(sketch);
                Guess::Candidate { bodies, level: None }
            }
            Err(is_proved) => {
                self.is_exact &= is_proved;
                Guess::Paused
            }
        }
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn cost(&self) -> u64 {
        2
    }
}

impl<'a> Sketcher<'a> {
    pub(super) fn new(job: &'a Job, memory: usize) -> Sketcher<'a> {
        let (skeletons, is_exact) = (Vec::new(), true);
        Sketcher {
            job,
            memory,
            skeletons,
            due: None,
            sketch: None,
            solver: None,
            is_exact,
            work: 0,
        }
    }

    /// Looks for another skeleton of the target that has the fewest.
    fn extend(&mut self) -> Guess {
        if self.skeletons.is_empty() {
            let targets = self.job.problem.targets.iter();
            self.skeletons = targets.map(|t| Skeletons::new(self.job, t, self.memory)).collect();
        }
        let open = self.skeletons.iter_mut().enumerate().filter(|(_, own)| own.end.is_none());
        let Some((target, own)) = open.min_by_key(|(_, own)| own.found.len()) else {
            return match self.is_exact && self.skeletons.iter().all(Skeletons::is_complete) {
                true => Guess::Exhausted,
                false => Guess::GaveUp(self.job.out_of_terms()),
            };
        };
        let latest = own.found.len();
        let work = own.advance();
        if own.found.len() > latest && self.skeletons.iter().all(|own| !own.found.is_empty()) {
            let mut tuple = vec![0; self.skeletons.len()];
            tuple[target] = latest;
            self.due = Some((tuple, target));
        }
        self.charge(work);
        Guess::Paused
    }

    fn next_sketch(&mut self) -> Option<Sketch> {
        let (mut tuple, fixed) = self.due.take()?;
        let mut unknowns = Vec::new();
        let define = |((target, own), &at): ((&Function, &Skeletons), &usize)| {
            target.defined_as(with_unknowns(&own.found[at], &mut unknowns))
        };
        let definitions =
            self.job.spec.targets.iter().zip(&self.skeletons).zip(&tuple).map(define).collect();
        for target in (0..tuple.len()).filter(|&target| target != fixed) {
            tuple[target] = (tuple[target] + 1) % self.skeletons[target].found.len();
            if tuple[target] > 0 {
                self.due = Some((tuple, fixed));
                break;
            }
        }
        Some(Sketch { definitions, unknowns, rounds: 0, lessons: None })
    }

    /// Values for the unknowns, or else whether it is proved that there are none.
    fn constants(&mut self, sketch: &Sketch, teacher: &Teacher) -> Result<Vec<Value>, bool> {
        let inliner = &mut Inliner::with_answers(&sketch.definitions);
        let nonzero = nonzero_divisors(sketch);
        let is_free = nonzero.as_bool().is_some();
        let mut query = nonzero;
        let (earlier, latest) =
            teacher.lessons.split_at(teacher.lessons.len().saturating_sub(FIRST_LESSONS));
        let mut result = Err(false);
        for lessons in [latest].into_iter().chain((!earlier.is_empty()).then_some(earlier)) {
            self.charge(LESSON * lessons.len() as u64);
            let formulas = lessons.iter().map(|lesson| folded(&inliner.inline(&lesson.formula)));
            query = Term::and([query].into_iter().chain(formulas));
            if query.as_bool() == Some(false) {
                return Err(true);
            }
            let solver = self.solver.get_or_insert_default();
            result = solve(solver, EFFORT, &query, &sketch.unknowns, &mut self.work);
            self.charge(CHECK);
            result.as_ref().map_err(|&is_proved| is_proved && is_free)?;
        }
        if sketch.rounds != ROUNDS_BEFORE_GOALS || teacher.variables.is_empty() {
            return result;
        }
        let goals = inliner.inline(&Term::and(teacher.goals.iter().cloned()));
        let always = Term::quantified(Quantifier::Forall, teacher.variables.clone(), goals);
        let mut solver = Solver::one_shot();
        solver.assert(&Term::and([query, always]));
        match solve(
            &mut solver,
            GOALS_EFFORT,
            &Term::literal(true),
            &sketch.unknowns,
            &mut self.work,
        ) {
            Err(false) => result,
            whole => whole.map_err(|_| is_free),
        }
    }

    fn charge(&mut self, work: u64) {
        self.work += work;
        self.job.charge(work / 2);
    }
}

fn solve(
    solver: &mut Solver,
    effort: u32,
    query: &Term,
    unknowns: &[Var],
    work: &mut u64,
) -> Result<Vec<Value>, bool> {
    solver.set_effort(Some(effort));
    let before = effort_spent();
    let assumed = Vec::from_iter((query.as_bool() != Some(true)).then(|| query.clone()));
    let result = solver.check_assuming(&assumed);
    *work += 2 * effort_spent().saturating_sub(before);
    solver.values(unknowns).ok_or(result == Sat::Unsat)
}

/// Z3 would choose to divide by zero, and then choose the quotient too.
fn nonzero_divisors(sketch: &Sketch) -> Term {
    let bodies = sketch.definitions.iter().filter_map(Function::definition);
    Term::and(Term::subterms_of(bodies).iter().filter_map(|term| {
        let (Op::Div | Op::Mod | Op::RealDiv, [_, divisor]) = term.as_app()? else { return None };
        divisor.as_var().filter(|variable| sketch.unknowns.contains(variable))?;
        Some(divisor.equals(&Term::literal(Value::zero(divisor.sort())?)).negated())
    }))
}
