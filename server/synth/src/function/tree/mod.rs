//! The `tree` engine.

use crate::engine::Engine;
use crate::job::Job;

/// There is none unless the problem suits it.
pub(super) fn engine(_: &Job) -> Option<Box<dyn Engine + '_>> {
    None
}
