//! Short formulas that tell two sets of points apart, and the decision lists made of them.

use num_bigint::BigUint;
use num_traits::Zero;
use sygus_lang::Term;

use super::formula::choose;

/// A set of points, as one bit for each.
pub(super) type Points = BigUint;

/// A disjunction of conjunctions.
pub(super) type Guard = Vec<Vec<Term>>;

/// A comparison or a Boolean input, or the negation of one, with the points at which it holds.
pub(super) struct Literal {
    pub(super) term: Term,
    pub(super) holds: Points,
}

pub(super) fn without(points: &Points, others: &Points) -> Points {
    points ^ (points & others)
}

pub(super) fn formula(guard: &Guard) -> Term {
    Term::or(guard.iter().map(|cube| Term::and(cube.clone())))
}

/// A guard that holds at the `wanted` points and at none of the `unwanted`, unless it takes more
/// than `limit` literals. Of two as good, the earlier literal is taken.
pub(super) fn separate(
    literals: &[Literal],
    wanted: &Points,
    unwanted: &Points,
    limit: usize,
) -> Option<Guard> {
    let (mut guard, mut holds, mut used) = (Guard::new(), Points::zero(), 0);
    while let Some(seed) = without(wanted, &holds).trailing_zeros() {
        let (mut kept, mut left) = (without(wanted, &holds), unwanted.clone());
        let mut cube: Vec<&Literal> = Vec::new();
        while !left.is_zero() {
            (used + cube.len() < limit).then_some(())?;
            let total = left.count_ones();
            let gain = |l: &Literal| shared(&l.holds, &kept) * (total - shared(&l.holds, &left));
            let scored = literals.iter().rev().filter(|l| l.holds.bit(seed)).map(|l| (gain(l), l));
            let (_, best) = scored.filter(|(gain, _)| *gain > 0).max_by_key(|(gain, _)| *gain)?;
            kept &= &best.holds;
            left &= &best.holds;
            cube.push(best);
        }
        let within = |cube: &[&Literal], all: &Points| {
            cube.iter().fold(all.clone(), |set, l| set & &l.holds)
        };
        for at in (0..cube.len()).rev() {
            let literal = cube.remove(at);
            if !within(&cube, unwanted).is_zero() {
                cube.insert(at, literal);
            }
        }
        used += cube.len();
        holds |= within(&cube, wanted);
        guard.push(cube.iter().map(|literal| literal.term.clone()).collect());
    }
    Some(guard)
}

fn shared(a: &Points, b: &Points) -> u64 {
    a.iter_u64_digits().zip(b.iter_u64_digits()).map(|(a, b)| u64::from((a & b).count_ones())).sum()
}

/// Terms, each taken if its guard is the first to hold. The last guard is `true`.
#[derive(Default)]
pub(super) struct DecisionList(pub(super) Vec<(Guard, Term)>);

impl DecisionList {
    pub(super) fn where_chosen(&self, term: &Term) -> Term {
        let Some(at) = self.0.iter().position(|(_, own)| own == term) else {
            return Term::literal(false);
        };
        let earlier = self.0[..at].iter().map(|(guard, _)| formula(guard).negated());
        Term::and(earlier.chain([formula(&self.0[at].0)]))
    }

    pub(super) fn term(&self) -> Term {
        nested(&self.0)
    }
}

/// A literal that a run of guards shares is tested once, if the run ends with that literal alone.
fn nested(list: &[(Guard, Term)]) -> Term {
    if let [(_, only)] = list {
        return only.clone();
    }
    let runs = list[..list.len() - 1].iter().enumerate().rev().filter_map(|(end, (guard, _))| {
        let [cube] = &guard[..] else { return None };
        let [test] = &cube[..] else { return None };
        let cubes = list[..end].iter().flat_map(|(guard, _)| guard);
        cubes.into_iter().all(|cube| cube.contains(test)).then_some((end, test.clone()))
    });
    let (end, test) = runs.into_iter().next().unwrap_or_else(|| (0, formula(&list[0].0)));
    let mut run = list[..=end].to_vec();
    run.iter_mut().flat_map(|(guard, _)| guard).for_each(|cube| cube.retain(|own| *own != test));
    choose(test, nested(&run), nested(&list[end + 1..]))
}
