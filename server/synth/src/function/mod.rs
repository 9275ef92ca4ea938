//! Functions under any constraints.

mod backward;
mod cegis;
mod circuit;
mod contradiction;
mod instantiate;
mod set;
mod tree;

pub(crate) use self::cegis::optimise;
pub(crate) use self::contradiction::contradictory_examples;
use crate::engine::Engine;
use crate::job::Job;

type Constructor = for<'a> fn(&'a Job) -> Option<Box<dyn Engine + 'a>>;

/// Each engine's name, the thread that it prefers, and its constructor; the most general last.
pub(crate) const ENGINES: &[(&str, usize, Constructor)] = &[
    ("instantiate", 1, instantiate::engine),
    ("backward", 1, backward::engine),
    ("circuit", 1, circuit::engine),
    ("tree", 1, tree::engine),
    ("henum", 0, cegis::engine),
];
