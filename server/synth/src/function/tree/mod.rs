//! Examples and pointwise specifications, by divide and conquer: terms that are right on some
//! points and conditions that tell the points apart are enumerated apart, then joined.
//!
//! The search goes in rounds, each with twice the budget of the last. A large answer is more likely
//! to be an accident of the points than a small one, so it must outlast more rounds.

mod conditions;
mod cover;
mod decide;
mod information;
mod inverse;
mod leaves;
mod library;
mod meet;
mod plan;
mod points;
mod pointwise;
mod scout;
mod shape;
mod stock;
mod teacher;

use sygus_lang::{Answer, Function, Sort, Term, Value};

use self::conditions::Conditions;
use self::cover::Cover;
use self::decide::Decide;
use self::leaves::Leaves;
use self::library::Growth;
use self::plan::{Joint, Plan};
use self::points::Points;
use self::scout::Scout;
use self::teacher::{Teacher, Verdict};
use crate::StopReason;
use crate::engine::{Conclusion, Engine};
use crate::function::set::Set;
use crate::job::Job;

/// Budgets, in terms: that of the first round, of the last, and of the round from which an answer
/// of any size will do.
const FIRST_BUDGET: u64 = 600;
const LAST_BUDGET: u64 = 100_000_000;
const AMPLE_BUDGET: u64 = 1_000_000;
/// The largest answer worth giving.
const LARGEST: u32 = 20_000;

/// There is none unless the specification is pointwise, and the grammar has a conditional, the
/// connectives or invertible bit-vector operators. Strings and circuits have engines of their own.
pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    let [target] = &job.problem.targets[..] else { return None };
    let sorts = || target.function.parameters().iter().map(|parameter| &parameter.sort);
    if sorts().any(|sort| *sort == Sort::String) || sorts().all(|sort| *sort == Sort::Bool) {
        return None;
    }
    let plan = Plan::new(job, target)?;
    let (teacher, points) = Teacher::new(job).filter(|(_, points)| points.len() > 0)?;
    let leaves = Leaves::new(&plan.leaves, &points);
    let scout = Scout::new(job, matches!(plan.joint, Joint::Tree(..)), &leaves, &points);
    Some(Box::new(Tree {
        job,
        target: &target.function,
        plan,
        teacher,
        points,
        leaves,
        scout,
        conditions: None,
        budget: FIRST_BUDGET,
        has_leaves: false,
        best: None,
        has_answered: false,
    }))
}

struct Tree<'a> {
    job: &'a Job,
    target: &'a Function,
    plan: Plan,
    teacher: Teacher,
    points: Points,
    leaves: Leaves,
    scout: Scout,
    conditions: Option<Conditions>,
    budget: u64,
    /// Whether this round's search for leaves is over.
    has_leaves: bool,
    /// The smallest term so far that is right on all the points.
    best: Option<Term>,
    has_answered: bool,
}

impl Engine for Tree<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        // A refused answer comes with no point to learn from.
        if self.has_answered || self.budget > LAST_BUDGET {
            return Err(self.job.out_of_terms());
        }
        let is_final = match self.find_leaves() {
            Growth::Paused => return Ok(None),
            Growth::Found(_) => true,
            Growth::Complete => false,
        };
        if !self.join() {
            return Ok(None);
        }
        self.job.stop.check()?;
        self.has_leaves = false;
        let is_spent = self.is_spent();
        match self.best.clone().filter(|best| is_final || is_spent || self.is_due(best)) {
            Some(best) => self.submit(best),
            None if is_spent => Err(self.job.out_of_terms()),
            None => {
                self.budget *= 2;
                self.scout.refocus(self.job, u32::MAX, &self.leaves, &self.points);
                Ok(None)
            }
        }
    }
}

impl Tree<'_> {
    fn find_leaves(&mut self) -> Growth {
        let Tree { job, plan, points, leaves, scout, .. } = self;
        if self.has_leaves || matches!(plan.joint, Joint::Formula(..)) {
            return Growth::Complete;
        }
        let growth = scout.forwards(job, self.budget, leaves, points);
        if matches!(growth, Growth::Complete)
            && !plan.inverses.is_empty()
            && scout.backwards(job, &plan.inverses, leaves, points)
        {
            return Growth::Paused;
        }
        self.has_leaves = matches!(growth, Growth::Complete);
        growth
    }

    /// Looks for a smaller answer than the best. Says whether it is done, or needs another turn.
    fn join(&mut self) -> bool {
        let Tree { job, plan, points, leaves, .. } = self;
        let count = points.len();
        let wrapping = |term: &Term| plan.frame.around(term.clone()).size() - term.size();
        let most = job.options.max_size.unwrap_or(u32::MAX);
        let largest = self.best.as_ref().map_or(LARGEST.min(most), |best| best.size() - 1);
        let whole = leaves.covering(&Set::of(count, |_| true));
        let found = match (&plan.joint, whole) {
            (_, Some(leaf)) => Some(leaf.term.clone()),
            (Joint::Tree(all, ladder), _) if (0..count).all(|point| leaves.reach(point) > 0) => {
                let tests =
                    self.conditions.get_or_insert_with(|| Conditions::new(job, ladder, points));
                if !tests.grow(job, self.budget, points) {
                    return false;
                }
                Decide::tree(job, all, tests, leaves, count, largest)
            }
            (Joint::Formula(connectives, ladder), _) => {
                let atoms =
                    self.conditions.get_or_insert_with(|| Conditions::new(job, ladder, points));
                if !atoms.grow(job, self.budget, points) {
                    return false;
                }
                let outputs = points.outputs(0..count);
                let values =
                    outputs.and_then(|o| o.iter().map(Value::as_bool).collect::<Option<Vec<_>>>());
                values.and_then(|values| Cover::formula(job, connectives, atoms, &values, largest))
            }
            _ => None,
        };
        let fits = |term: &Term| term.size() <= largest && term.size() + wrapping(term) <= most;
        self.best = found.filter(fits).or(self.best.take());
        true
    }

    /// Whether a larger budget would change nothing.
    fn is_spent(&self) -> bool {
        let lacks_conditions = self.conditions.as_ref().is_none_or(Conditions::is_spent);
        lacks_conditions && (self.scout.is_spent() || matches!(self.plan.joint, Joint::Formula(..)))
    }

    /// Whether enough has been spent on looking for something smaller than `term`.
    fn is_due(&self, term: &Term) -> bool {
        let patience = match (&self.plan.joint, &self.teacher) {
            (Joint::None, _) => 100,
            // Z3 refutes what is an accident, and each time the conditions are enumerated anew.
            (_, Teacher::Prover(_)) => 2,
            (Joint::Tree(..), _) => 15,
            (Joint::Formula(..), _) => 400,
        };
        self.budget >= AMPLE_BUDGET.min(patience * u64::from(term.size()).pow(2))
    }

    fn submit(&mut self, term: Term) -> Result<Option<Conclusion>, StopReason> {
        let candidate = self.target.defined_as(self.plan.frame.around(term));
        match self.teacher.check(self.job, &candidate, &mut self.points) {
            Verdict::Accepted => {
                self.has_answered = true;
                Ok(Some(Conclusion::Answer(Answer { definitions: vec![candidate] })))
            }
            Verdict::Refuted(missed) => {
                (self.best, self.conditions) = (None, None);
                self.leaves.review(&mut self.points);
                self.scout.heed(self.job, &missed, &self.leaves, &self.points);
                self.scout.refocus(self.job, 0, &self.leaves, &self.points);
                Ok(None)
            }
            Verdict::Stuck => Err(self.job.out_of_terms()),
        }
    }
}
