//! HEnum as this engine runs it: by size, up to a budget, a slice at a time.

use std::ops::ControlFlow::{Break, Continue};

use sygus_enumerate::{
    Enumerator, Evaluator, Kept, Ladder, Options, Order, ProductionId, Size, Stop, TermId,
};
use sygus_lang::{Term, Value, grow_stack};

use crate::job::Job;

const NAME: &str = "tree";
/// The values computed between two chances for other engines to run.
const SLICE: u64 = 4_000_000;
/// What a term costs besides its values, and one of the job's units of work, both in values.
const OVERHEAD: u64 = 24;
const VALUES_PER_UNIT: u64 = 200;

pub(super) struct Library {
    pub(super) enumerator: Enumerator,
    points: u64,
    /// Whether it has run out of terms or of memory.
    pub(super) is_spent: bool,
}

pub(super) enum Growth {
    Found(TermId),
    /// The turn is over before the budget is.
    Paused,
    Complete,
}

impl Library {
    pub(super) fn new(job: &Job, ladder: &Ladder, inputs: &[Vec<Value>]) -> Library {
        // Smaller terms come first, so that the first term with some property is the smallest.
        let memory = job.enumeration_memory() / 3;
        let max_size = job.options.max_size.map(Size);
        let options = Options { order: Order::BySize, max_size, memory, prune: true };
        let enumerator = Enumerator::new(ladder, inputs, options);
        Library { enumerator, points: inputs.len() as u64, is_spent: false }
    }

    /// Enumerates until `is_wanted` takes a term of the start symbol, or the work done so far is
    /// that of `budget` terms on a small sample.
    pub(super) fn grow(
        &mut self,
        job: &Job,
        budget: u64,
        mut is_wanted: impl FnMut(Kept<'_>) -> bool,
    ) -> Growth {
        let ladder = self.enumerator.ladder().clone();
        let (start, cost) = (ladder.start(), OVERHEAD + self.points);
        let first = self.enumerator.progress().built;
        let last = budget * 2 * OVERHEAD / cost;
        if self.is_spent || first >= last {
            return Growth::Complete;
        }
        let pause = last.min(first + SLICE / cost);
        let stop = self.enumerator.search(
            |kept| match kept.nonterminal == start && is_wanted(kept) {
                true => Break(()),
                false => Continue(()),
            },
            |progress| match progress.built >= pause || job.stop.is_requested() {
                true => Break(()),
                false => Continue(()),
            },
        );
        let progress = self.enumerator.progress();
        job.enumerating(NAME, &ladder, progress.cell(), progress.built - first);
        job.charge((progress.built - first) * self.points / VALUES_PER_UNIT);
        self.is_spent = !matches!(stop, Stop::Stopped(_) | Stop::Paused);
        match stop {
            Stop::Stopped(id) => Growth::Found(id),
            Stop::Paused if progress.built < last => Growth::Paused,
            _ => Growth::Complete,
        }
    }
}

/// A term as the productions that derive it. It outlives its enumerator, and is quick to evaluate
/// on other points.
#[derive(Clone)]
pub(super) struct Derivation {
    pub(super) production: ProductionId,
    pub(super) arguments: Vec<Derivation>,
}

impl Derivation {
    pub(super) fn of(enumerator: &Enumerator, id: TermId) -> Derivation {
        let (production, arguments) = enumerator.parts(id);
        let derivation = |id| grow_stack(|| Derivation::of(enumerator, id));
        Derivation { production, arguments: arguments.into_iter().map(derivation).collect() }
    }

    pub(super) fn term(&self, ladder: &Ladder) -> Term {
        let arguments = self.arguments.iter().map(|argument| grow_stack(|| argument.term(ladder)));
        ladder[self.production].apply(&arguments.collect::<Vec<_>>())
    }

    pub(super) fn column(&self, evaluator: &mut Evaluator) -> Vec<u64> {
        let columns: Vec<_> = self
            .arguments
            .iter()
            .map(|argument| grow_stack(|| argument.column(evaluator)))
            .collect();
        evaluator.apply(self.production, |index| &columns[index]).to_vec()
    }
}
