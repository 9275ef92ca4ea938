//! Finds the cheapest clause that is false on one state and true on many.
//!
//! A row is a bit set over literals, which are numbered from the cheapest.

/// A measure of how many clauses are at least as simple, in tenths of a bit.
pub(super) type Cost = u32;

/// What each literal after the first adds to the cost of a clause.
const JOINING: Cost = 25;

pub(super) struct Cover<'a> {
    /// Never falling.
    pub(super) costs: &'a [Cost],
    /// The literals that are false on the state to exclude.
    pub(super) allowed: &'a [u64],
    /// The literals that are true on each state to keep.
    pub(super) rows: Vec<&'a [u64]>,
}

impl Cover<'_> {
    /// The cheapest clause of at most `width` literals. One literal may cost anything, but
    /// several must stay within `budget`.
    pub(super) fn cheapest(mut self, width: usize, mut budget: Cost) -> Option<Vec<usize>> {
        // The rows that few literals satisfy refute a choice soonest.
        let choices = |row: &&[u64]| -> u32 {
            row.iter().zip(self.allowed).take(64).map(|(a, b)| (a & b).count_ones()).sum()
        };
        self.rows.sort_by_cached_key(choices);
        let mut best = self.single(&self.rows, 0, Cost::MAX).map(|literal| vec![literal]);
        for length in 2..=width {
            if let Some(clause) = &best {
                budget = budget.min(self.cost(clause).saturating_sub(1));
            }
            best = self.several(&self.rows, length, 0, budget).or(best);
        }
        best
    }

    fn cost(&self, clause: &[usize]) -> Cost {
        clause.iter().map(|&literal| self.costs[literal] + JOINING).sum::<Cost>() - JOINING
    }

    fn single(&self, rows: &[&[u64]], first: usize, budget: Cost) -> Option<usize> {
        let end = self.costs.partition_point(|&cost| cost <= budget);
        let found = (first / 64..end.div_ceil(64)).find_map(|word| {
            let mut common =
                self.allowed[word] & if word == first / 64 { !0 << (first % 64) } else { !0 };
            for row in rows {
                common &= row[word];
                if common == 0 {
                    return None;
                }
            }
            (common != 0).then(|| word * 64 + common.trailing_zeros() as usize)
        });
        found.filter(|&literal| literal < end)
    }

    /// The cheapest clause of `length` literals, none before `first`.
    fn several(
        &self,
        rows: &[&[u64]],
        length: usize,
        first: usize,
        mut budget: Cost,
    ) -> Option<Vec<usize>> {
        if length == 1 {
            return self.single(rows, first, budget).map(|literal| vec![literal]);
        }
        let has = |row: &[u64], literal: usize| row[literal / 64] >> (literal % 64) & 1 == 1;
        let (mut best, mut rest) = (None, Vec::new());
        for literal in (first..self.costs.len()).filter(|&literal| has(self.allowed, literal)) {
            let share = self.costs[literal] + JOINING;
            if share * length as Cost - JOINING > budget {
                break;
            }
            rest.clear();
            rest.extend(rows.iter().filter(|row| !has(row, literal)));
            if rest.len() < rows.len()
                && let Some(mut clause) =
                    self.several(&rest, length - 1, literal + 1, budget - share)
            {
                clause.insert(0, literal);
                budget = self.cost(&clause).saturating_sub(1);
                best = Some(clause);
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn the_clause_is_as_cheap_as_brute_force_finds() {
        let rng = &mut SmallRng::seed_from_u64(1);
        for _ in 0..500 {
            let mut costs: Vec<Cost> = (0..12).map(|_| rng.random_range(1..90)).collect();
            costs.sort_unstable();
            let allowed = [rng.random_range(0..1 << 12)];
            let rows: Vec<[u64; 1]> = (0..5).map(|_| [rng.random_range(0..1 << 12)]).collect();
            let cover = || Cover {
                costs: &costs,
                allowed: &allowed,
                rows: rows.iter().map(|r| &r[..]).collect(),
            };
            let cost =
                |set: u64| cover().cost(&(0..12).filter(|l| set >> l & 1 == 1).collect::<Vec<_>>());
            let valid =
                |set: &u64| set & !allowed[0] == 0 && rows.iter().all(|row| row[0] & set != 0);
            let affordable =
                |set: &u64| set.count_ones() == 1 || (set.count_ones() <= 3 && cost(*set) <= 170);
            let expected = (1..1 << 12).filter(valid).filter(affordable).map(cost).min();
            let found = cover().cheapest(3, 170).map(|clause| clause.iter().map(|l| 1 << l).sum());
            assert!(found.iter().all(valid));
            assert_eq!(found.map(cost), expected);
        }
    }
}
