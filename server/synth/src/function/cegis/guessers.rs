//! Which searches take turns at proposing.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use sygus_enumerate::Ladder;
use sygus_lang::{BitVec, Target, Term, Value};

use super::learner::Learner;
use super::skeletons::has_free_constants;
use super::sketcher::Sketcher;
use super::teacher::Teacher;
use crate::job::Job;
use crate::{StopReason, ladders};

/// With more literals than this, a second search takes only the commonest.
const MANY_LITERALS: usize = 8;
const COMMONEST: usize = 2;
/// A rule with more holes than this is taken apart.
const MOST_ARGUMENTS: usize = 3;
/// What enumeration may do before Z3 is asked for constants.
const HEAD_START: u64 = 50_000;

pub(super) enum Guess {
    Paused,
    /// A body for each target, and the name of the highest level among them.
    Candidate {
        bodies: Vec<Term>,
        level: Option<&'static str>,
    },
    /// Whatever the grammars derive was either proposed or fails a lesson.
    Exhausted,
    GaveUp(StopReason),
}

pub(super) trait Guesser {
    /// Searches a little further for definitions that fit the teacher's lessons.
    fn guess(&mut self, teacher: &Teacher) -> Guess;

    /// A running total.
    fn work(&self) -> u64;

    /// How many times its work counts when turns are shared out.
    fn cost(&self) -> u64 {
        1
    }
}

/// Each with the work that the others do before its first turn.
pub(super) fn guessers(job: &Job) -> Vec<(Box<dyn Guesser + '_>, u64)> {
    let Job { problem, options, .. } = job;
    let over = |constants: &[Value]| -> Vec<Ladder> {
        let ladder = |t: &Target| ladders::with_constants(problem, t, constants, options.level);
        problem.targets.iter().map(ladder).map(opened).collect()
    };
    let is_open = |target: &Target| target.grammar.is_none() || has_free_constants(target);
    let is_open = problem.targets.iter().any(is_open);
    let literals = if is_open { problem.literals() } else { Vec::new() };

    let mut plans = vec![(over(&literals), true)];
    if literals.len() > MANY_LITERALS {
        plans.insert(0, (over(&commonest_constants(job, literals)), true));
    }
    if !problem.total_weights.is_empty() {
        // Terms with equal values may differ in weight.
        plans.push((plans[0].0.clone(), false));
    }
    let memory = job.enumeration_memory() / (plans.len() + 1) / problem.targets.len().max(1);
    let mut guessers: Vec<(Box<dyn Guesser>, u64)> = Vec::new();
    for (ladders, prune) in plans {
        guessers.push((Box::new(Learner::new(job, ladders, prune, memory)), 0));
    }
    // Unknown constants have no level, and the paper's learner has none in its own grammars.
    let is_asked_for = problem.targets.iter().any(has_free_constants);
    if options.level.is_none() && (is_asked_for || is_open && options.uses_every_engine()) {
        guessers.push((Box::new(Sketcher::new(job, memory)), HEAD_START));
    }
    guessers
}

/// A nested rule is applied to every tuple of arguments. Taken apart, its parts are pruned first.
fn opened(ladder: Ladder) -> Ladder {
    let is_wide = ladder.productions().any(|(_, rule)| rule.arguments.len() > MOST_ARGUMENTS);
    if is_wide { ladder.unnested(|_| true) } else { ladder }
}

/// The literals that the problem uses most, and for bit-vectors the position of the top bit.
fn commonest_constants(job: &Job, mut literals: Vec<Value>) -> Vec<Value> {
    let subterms = job.problem.subterms();
    let mut uses: FxHashMap<&Value, usize> = FxHashMap::default();
    for value in subterms.iter().flat_map(Term::children).filter_map(Term::as_literal) {
        *uses.entry(value).or_default() += 1;
    }
    literals.retain(|value| uses.get(value).is_some_and(|&count| count > 1));
    literals.sort_by_key(|value| Reverse(uses[value]));
    literals.truncate(COMMONEST);
    let widths = job.spec.targets.iter().filter_map(|target| target.sort().width());
    literals.extend(widths.map(|width| Value::from(BitVec::new(width, width.saturating_sub(1)))));
    literals
}
