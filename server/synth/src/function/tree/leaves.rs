//! The terms that are right on some of the points, and which of them are worth keeping.

use sygus_enumerate::{Evaluator, Expected, Ladder};
use sygus_lang::Term;

use super::library::Derivation;
use super::points::Points;
use crate::function::set::Set;

pub(super) struct Leaf {
    derivation: Derivation,
    pub(super) term: Term,
    /// The points on which it is right.
    pub(super) covers: Set,
}

pub(super) struct Leaves {
    pub(super) ladder: Ladder,
    pub(super) kept: Vec<Leaf>,
    /// For each point, the most points that a leaf covers along with it, and that leaf's size.
    widest: Vec<(u32, u32)>,
    evaluator: Evaluator,
    expected: Option<Expected>,
}

impl Leaves {
    pub(super) fn new(ladder: &Ladder, points: &Points) -> Leaves {
        let mut evaluator = Evaluator::new(ladder, &points.inputs);
        let expected = points.outputs(0..points.len()).map(|outputs| evaluator.expect(&outputs));
        let widest = vec![(0, 0); points.len()];
        Leaves { ladder: ladder.clone(), kept: Vec::new(), widest, evaluator, expected }
    }

    /// Measures the leaves again, after the points have changed.
    pub(super) fn review(&mut self, points: &mut Points) {
        let mut earlier = std::mem::replace(self, Leaves::new(&self.ladder, points)).kept;
        earlier.sort_by_key(|leaf| leaf.term.size());
        for leaf in earlier {
            self.offer(leaf.derivation, points);
        }
    }

    /// Keeps a term if it is the best yet for some point. Gives the points that it covers.
    pub(super) fn offer(&mut self, derivation: Derivation, points: &mut Points) -> Set {
        let words = derivation.column(&mut self.evaluator);
        let column = self.evaluator.view(self.ladder.start(), &words);
        let covers = Set::of(points.len(), |point| match &self.expected {
            Some(expected) => column.agrees_on(expected, point),
            None => points.accepts(point, column.value(point)),
        });
        let term = derivation.term(&self.ladder);
        let (count, size) = (covers.len(), term.size());
        let mut is_best = false;
        for (point, widest) in self.widest.iter_mut().enumerate() {
            if covers.contains(point) && (count, widest.1) > (widest.0, size) {
                (*widest, is_best) = ((count, size), true);
            }
        }
        if is_best {
            self.kept.push(Leaf { derivation, term, covers: covers.clone() });
        }
        covers
    }

    /// The most points that a leaf covers along with `point`: none if no leaf covers it.
    pub(super) fn reach(&self, point: usize) -> u32 {
        self.widest[point].0
    }

    /// The smallest leaf that is right on all of `points`.
    pub(super) fn covering(&self, points: &Set) -> Option<&Leaf> {
        let covering = self.kept.iter().filter(|leaf| points.is_within(&leaf.covers.0));
        covering.min_by_key(|leaf| leaf.term.size())
    }
}
