//! Finding consistent derivations by their rank, which gives both listing and uniform sampling.
//!
//! A rank within a class picks one of the class's combinations, and what is left of it splits into
//! a rank for each argument. All the ranks that fall into one table share one pass over it.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rand::Rng;
use sygus_lang::Term;

use super::Census;
use super::count::Count;
use super::table::{Block, Place, Table};
use crate::{Cell, Level, ProductionId, Size};

/// Asks for the derivation of this rank in this class, to become the node of this number.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Request {
    class: u32,
    rank: Count,
    node: usize,
}

/// Derivations that are being chosen from the root down.
#[derive(Default)]
struct Forest {
    /// A production and its first argument's node, once chosen. Arguments follow their parent.
    nodes: Vec<Option<(ProductionId, usize)>>,
    pending: BTreeMap<(Size, Place), Vec<Request>>,
}

impl Forest {
    fn request(&mut self, place: Place, class: u32, rank: BigUint) {
        let request = Request { class, rank: rank.into(), node: self.nodes.len() };
        self.pending.entry((place.1.size, place)).or_default().push(request);
        self.nodes.push(None);
    }
}

impl Census {
    /// The terms of the consistent derivations that `level` adds, at `ranks`. Smaller derivations
    /// rank first, so those up to a size have the ranks below [`Census::consistent`].
    ///
    /// # Panics
    /// If a rank is past those counted.
    pub fn select(&self, level: Level, ranks: impl IntoIterator<Item = BigUint>) -> Vec<Term> {
        let classes = &self.strata[level.index()].classes;
        let mut forest = Forest::default();
        for rank in ranks {
            let wanted = Count::from(rank.clone());
            let (before, size, class) = &classes[classes.partition_point(|c| c.0 <= wanted) - 1];
            let place = (self.ladder.start(), Cell { level, size: *size });
            forest.request(place, *class, rank - before.to_big());
        }
        let roots = forest.nodes.len();
        while let Some(((_, place), requests)) = forest.pending.pop_last() {
            self.answer(self.table(place), requests, &mut forest);
        }
        let mut terms = vec![Term::literal(false); forest.nodes.len()];
        for (node, choice) in forest.nodes.iter().enumerate().rev() {
            let (production, first) = choice.expect("the rank is among those counted");
            let production = &self.ladder[production];
            terms[node] = production.apply(&terms[first..][..production.arguments.len()]);
        }
        terms.truncate(roots);
        terms
    }

    /// `amount` of the consistent derivations that `level` adds up to `size`, or all if there are
    /// fewer. They are drawn uniformly without repeats, and every prefix is such a sample too.
    pub fn sample(&self, level: Level, size: Size, amount: usize, rng: &mut impl Rng) -> Vec<Term> {
        let total = self.consistent(level, size);
        if let Ok(total) = usize::try_from(&total) {
            let ranks = rand::seq::index::sample(rng, total, amount.min(total));
            return self.select(level, ranks.into_iter().map(BigUint::from));
        }
        let (words, mut seen) = (total.bits().div_ceil(32), rustc_hash::FxHashSet::default());
        let draw = || {
            BigUint::new((0..words).map(|_| rng.random()).collect()) >> (32 * words - total.bits())
        };
        let ranks =
            std::iter::repeat_with(draw).filter(|rank| *rank < total && seen.insert(rank.clone()));
        self.select(level, ranks.take(amount))
    }

    fn answer(&self, table: &Table, mut requests: Vec<Request>, forest: &mut Forest) {
        const NONE: u32 = u32::MAX;
        requests.sort_unstable();
        // For each class that is asked for: its open requests, and the derivations passed so far.
        let mut queues: Vec<_> =
            requests.chunk_by(|a, b| a.class == b.class).map(|open| (open, Count::ZERO)).collect();
        let mut queue_of = vec![NONE; table.counts.len()];
        (queues.iter().zip(0..)).for_each(|((open, _), i)| queue_of[open[0].class as usize] = i);
        let mut outcomes = table.outcomes.iter();
        for block in &table.blocks {
            for (combination, &class) in (0..block.combinations as u32).zip(&mut outcomes) {
                let Some((open, passed)) = queues.get_mut(queue_of[class as usize] as usize) else {
                    continue;
                };
                let before = passed.clone();
                passed.add(&Count::product(
                    self.classes(block, combination).map(|(.., count)| count),
                ));
                while let Some((request, later)) =
                    open.split_first().filter(|(r, _)| r.rank < *passed)
                {
                    forest.nodes[request.node] = Some((block.production, forest.nodes.len()));
                    let mut rank = request.rank.to_big() - before.to_big();
                    for (place, class, count) in self.classes(block, combination) {
                        let count = count.to_big();
                        forest.request(place, class, &rank % &count);
                        rank /= count;
                    }
                    *open = later;
                }
                if open.is_empty() {
                    queue_of[class as usize] = NONE;
                }
            }
        }
    }

    /// The table, the class and its count for each argument of a combination.
    fn classes<'a>(
        &'a self,
        block: &'a Block,
        mut combination: u32,
    ) -> impl Iterator<Item = (Place, u32, &'a Count)> {
        block.arguments.iter().map(move |&place| {
            let counts = &self.table(place).counts;
            let class = combination % counts.len() as u32;
            combination /= counts.len() as u32;
            (place, class, &counts[class as usize])
        })
    }
}
