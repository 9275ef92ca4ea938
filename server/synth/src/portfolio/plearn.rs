//! The paper's Algorithm 1, PLearn: the same problem once for each level of the ladder.

use std::sync::Arc;

use sygus_enumerate::Class;

use crate::job::Job;
use crate::ladders;

/// The instances with their levels, lowest first. There is at least one.
pub(super) fn instances(job: &Arc<Job>) -> Vec<(Arc<Job>, Option<Class>)> {
    let levels = levels(job);
    let instance = |(index, &level): (usize, &Class)| {
        // The top keeps the job's own bound: with none, a linear problem's ladder stays linear.
        let bound = if index + 1 == levels.len() { job.options.level } else { Some(level) };
        (Arc::new(job.instance(bound, levels.len())), Some(level))
    };
    levels.iter().enumerate().map(instance).collect()
}

fn levels(job: &Job) -> Vec<Class> {
    let Job { problem, options, .. } = job;
    let ladder = problem.targets.first().map(|t| ladders::for_target(problem, t, options.level));
    let mut levels: Vec<Class> =
        ladder.iter().flat_map(|ladder| ladder.levels().map(|level| ladder.class(level))).collect();
    levels.dedup();
    let is_built_in = problem.targets.iter().all(|target| target.grammar.is_none());
    if options.backend.is_some() && options.level.is_none() && is_built_in && problem.is_linear() {
        // A backend gets the paper's grammars as they are, and the higher ones are not linear.
        levels.retain(|&level| level <= Class::Polyhedra);
    }
    if levels.is_empty() {
        levels.push(options.level.unwrap_or(Class::Peano));
    }
    levels
}
