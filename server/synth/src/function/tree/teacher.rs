//! Where points come from: the file's examples, a whole small domain, or random values and Z3.

use rand::seq::SliceRandom;
use sygus_events::Known;
use sygus_lang::{Function, Inliner, Program, Value};
use sygus_smt::{Sat, Solver};

use super::points::{Demand, Point, Points};
use super::pointwise::Pointwise;
use crate::dice::Dice;
use crate::job::Job;
use crate::omega::Example;
use crate::wire;

/// Up to this many known points are all used at once. Of more, half as many are used at first.
const FIRST_POINTS: usize = 256;
/// The random points to start from, and those that a candidate meets before Z3 does.
const RANDOM_POINTS: usize = 24;
const RANDOM_TESTS: usize = 100;
/// A refutation adds up to this many points, or half as many as there are.
const NEW_POINTS: usize = 8;
const EFFORT: u32 = 20_000_000;

pub(super) enum Teacher {
    /// Every point is known. These are the ones not in use yet.
    Table(Vec<Point>),
    Prover(Box<Prover>),
}

pub(super) struct Prover {
    spec: Pointwise,
    dice: Dice,
    solver: Option<Solver>,
}

pub(super) enum Verdict {
    /// Nothing speaks against the candidate.
    Accepted,
    /// It is wrong on the points at these positions, which are new or demand more than before.
    Refuted(Vec<usize>),
    /// It is wrong, and no point can say so.
    Stuck,
}

impl Teacher {
    /// The teacher and its first points, in random order. There is none for contradictory points.
    pub(super) fn new(job: &Job) -> Option<(Teacher, Points)> {
        let mut dice = Dice::new(job.options.seed, Vec::new());
        let (mut points, mut known): (Points, Vec<Point>) = match job.spec.examples() {
            Some(examples) => {
                let known = (examples.into_iter())
                    .map(|e| Point { input: e.input, demand: Demand::Output(e.output) });
                (Points::default(), known.collect())
            }
            None => {
                let mut spec = Pointwise::of(&job.spec)?;
                let mut points = Points::under(spec.relation.clone());
                let Some(domain) = spec.domain() else {
                    let mut prover = Prover { spec, dice, solver: None };
                    add_all(&mut points, prover.random_points(RANDOM_POINTS))?;
                    return Some((Teacher::Prover(Box::new(prover)), points));
                };
                (points, domain.into_iter().filter_map(|values| spec.point(values)).collect())
            }
        };
        known.shuffle(&mut dice.rng);
        let first = if known.len() <= FIRST_POINTS { known.len() } else { FIRST_POINTS / 2 };
        add_all(&mut points, known.drain(..first))?;
        Some((Teacher::Table(known), points))
    }

    /// Proposes a candidate that fits `points`, and adds some that it does not fit.
    pub(super) fn check(
        &mut self,
        job: &Job,
        candidate: &Function,
        points: &mut Points,
    ) -> Verdict {
        let round = job.propose(std::slice::from_ref(candidate), None);
        let body = candidate.definition().cloned();
        let mut program = Program::new(body.as_slice(), candidate.parameters());
        let nodes = body.map_or(0, |body| u64::from(body.size()));
        let most = NEW_POINTS.max(points.len() / 2);
        let mut is_missed = |point: &Point| {
            job.charge(1 + nodes / 4);
            !points.would_accept(point, program.value(&point.input))
        };
        let missed: Vec<Point> = match self {
            Teacher::Table(rest) => rest.extract_if(.., |p| is_missed(p)).take(most).collect(),
            Teacher::Prover(prover) => {
                let tests = prover.random_points(RANDOM_TESTS).into_iter();
                let mut missed: Vec<_> = tests.filter(&mut is_missed).take(NEW_POINTS).collect();
                if missed.is_empty()
                    && let Some(values) = prover.counterexample(job, round, candidate)
                {
                    let point = prover.spec.point(values).filter(is_missed);
                    let Some(point) = point else { return Verdict::Stuck };
                    missed.push(point);
                }
                missed
            }
        };
        if missed.is_empty() {
            return Verdict::Accepted;
        }
        add_all(points, missed).map_or(Verdict::Stuck, Verdict::Refuted)
    }
}

fn add_all(points: &mut Points, more: impl IntoIterator<Item = Point>) -> Option<Vec<usize>> {
    more.into_iter().map(|point| points.add(point)).collect()
}

impl Prover {
    fn random_points(&mut self, count: usize) -> Vec<Point> {
        let Prover { spec, dice, .. } = self;
        let draw = |_| {
            let values = spec.variables.iter().map(|variable| dice.value(&variable.sort));
            let values = values.collect::<Option<_>>()?;
            spec.point(values)
        };
        (0..count).filter_map(draw).collect()
    }

    /// Values that break a constraint. What Z3 cannot decide is left to the final proof.
    fn counterexample(
        &mut self,
        job: &Job,
        round: u64,
        candidate: &Function,
    ) -> Option<Vec<Value>> {
        let solver = self.solver.get_or_insert_with(Solver::new);
        solver.set_effort(Some(EFFORT));
        let mut inliner = Inliner::with_answers(std::slice::from_ref(candidate));
        if solver.check_assuming(&[inliner.inline(&job.spec.formula()).negated()]) != Sat::Sat {
            return None;
        }
        let variables = &self.spec.variables;
        let values = solver.values(variables)?;
        let broken = (job.spec.obligations.iter())
            .find(|o| solver.value(&inliner.inline(&o.formula)) == Some(false.into()));
        if let Some(obligation) = broken {
            job.refute(round, Known::Neither, || {
                wire::witness(obligation, |shown| wire::model(solver, shown))
            });
        }
        job.note_example(|| {
            Example::Input(variables.iter().cloned().zip(values.clone()).collect())
        });
        Some(values)
    }
}
