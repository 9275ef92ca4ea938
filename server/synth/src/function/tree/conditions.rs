//! The grammar's smallest conditions, as the sets of points on which they are true.

use sygus_enumerate::{Ladder, TermId};
use sygus_lang::Term;

use super::library::{Growth, Library};
use super::points::Points;
use crate::job::Job;

/// Conditions are numbered from the smallest up, and no two are true on the same points.
pub(super) struct Conditions {
    library: Library,
    ids: Vec<TermId>,
    sizes: Vec<u32>,
    /// `width` words for each condition.
    truths: Vec<u64>,
    width: usize,
}

impl Conditions {
    /// The start symbol of `ladder` is Boolean.
    pub(super) fn new(job: &Job, ladder: &Ladder, points: &Points) -> Conditions {
        Conditions {
            library: Library::new(job, ladder, &points.inputs),
            ids: Vec::new(),
            sizes: Vec::new(),
            truths: Vec::new(),
            width: points.len().div_ceil(64),
        }
    }

    /// Enumerates for one turn, and says whether `budget` is reached.
    pub(super) fn grow(&mut self, job: &Job, budget: u64, points: &Points) -> bool {
        let growth = self.library.grow(job, budget, |kept| {
            if let Some((truths, defined)) = kept.values.bits()
                && defined.iter().map(|word| word.count_ones() as usize).sum::<usize>()
                    == points.len()
            {
                self.ids.push(kept.id);
                self.sizes.push(kept.size.0);
                self.truths.extend_from_slice(truths);
            }
            false
        });
        matches!(growth, Growth::Complete)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.library.is_spent
    }

    pub(super) fn len(&self) -> usize {
        self.ids.len()
    }

    #[inline]
    pub(super) fn truths(&self, condition: usize) -> &[u64] {
        &self.truths[condition * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn size(&self, condition: usize) -> u32 {
        self.sizes[condition]
    }

    pub(super) fn term(&self, condition: usize) -> Term {
        self.library.enumerator.term(self.ids[condition])
    }

    /// Counts the work of comparing `sets` sets of points with `conditions` conditions.
    pub(super) fn charge(&self, job: &Job, conditions: usize, sets: usize) {
        job.charge((conditions * sets * (self.width + 1) / 100) as u64);
    }
}
