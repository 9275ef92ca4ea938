//! Comparisons of numbers, each in one canonical form.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use sygus_lang::{Int, Op, Sort, Term, Value};

use super::polynomial::{Monomial, Polynomial, number, sum, summands};
use super::relation::{holds, mirrored};
use super::written_size;

const RELATIONS: [Op; 6] = [Op::Eq, Op::Le, Op::Ge, Op::Lt, Op::Gt, Op::Distinct];

/// `(op form bound)`. On integers `op` is never strict.
#[derive(Clone)]
pub(crate) struct Comparison {
    /// It has no constant and no common divisor, and its first coefficient is positive.
    pub(super) form: BTreeMap<Monomial, BigInt>,
    op: Op,
    bound: Value,
}

impl Comparison {
    /// There is none unless `term` compares two numbers.
    pub(crate) fn of(term: &Term) -> Option<Comparison> {
        let (mut op, [left, right]) = term.as_app()? else { return None };
        let sort = left.sort();
        if !RELATIONS.contains(&op) || !sort.is_numeric() || sort != right.sort() {
            return None;
        }
        let mut form = Polynomial::of(left).plus(Polynomial::of(right).negated()).coefficients;
        let constant = -form.remove(&Vec::new()).unwrap_or_default();
        let Some(first) = form.values().next() else {
            return Some(Comparison::decided(holds(op, BigInt::zero().cmp(&constant))));
        };
        let divisor = form.values().fold(BigInt::zero(), |gcd, c| gcd.gcd(c)) * first.signum();
        form.values_mut().for_each(|coefficient| *coefficient /= &divisor);
        if divisor.is_negative() {
            op = mirrored(op).unwrap_or(op);
        }
        if *sort == Sort::Int && !constant.is_multiple_of(&divisor) {
            // The bound is rounded down, and the form never meets the exact one.
            op = match op {
                Op::Lt | Op::Le => Op::Le,
                Op::Gt | Op::Ge => Op::Gt,
                _ => return Some(Comparison::decided(op == Op::Distinct)),
            };
        }
        Some(Comparison { form, op, bound: number(constant, &divisor, sort) }.not_strict())
    }

    fn decided(truth: bool) -> Comparison {
        let op = if truth { Op::Eq } else { Op::Distinct };
        Comparison { form: BTreeMap::new(), op, bound: Value::int(0) }
    }

    fn not_strict(self) -> Comparison {
        let is_strict = matches!(self.op, Op::Lt | Op::Gt);
        self.other_strictness().filter(|_| is_strict).unwrap_or(self)
    }

    /// The same bound on integers, with `<` for `<=` or the reverse.
    fn other_strictness(&self) -> Option<Comparison> {
        let (op, shift) = match self.op {
            Op::Lt => (Op::Le, -1),
            Op::Le => (Op::Lt, 1),
            Op::Gt => (Op::Ge, 1),
            Op::Ge => (Op::Gt, -1),
            _ => return None,
        };
        let bound = (self.bound.as_int()? + &Int::from(shift)).into();
        Some(Comparison { form: self.form.clone(), op, bound })
    }

    /// One comparison for the `and` or the `or` of two that have the same form, if there is one.
    pub(super) fn merged(&self, junction: Op, other: &Comparison) -> Option<Comparison> {
        let (low, high) = if self.bound <= other.bound { (self, other) } else { (other, self) };
        // Each way in which a number can lie relative to the two bounds.
        let mut places = vec![[Less, Less], [Greater, Greater]];
        if low.bound == high.bound {
            places.push([Equal, Equal]);
        } else {
            places.extend([[Equal, Less], [Greater, Equal]]);
            let next = low.bound.as_int().map(|bound| Value::from(bound + &Int::from(1)));
            if next.as_ref() != Some(&high.bound) {
                places.push([Greater, Less]);
            }
        }
        let truth = |&[to_low, to_high]: &[_; 2]| match junction {
            Op::And => holds(low.op, to_low) && holds(high.op, to_high),
            _ => holds(low.op, to_low) || holds(high.op, to_high),
        };
        if places.iter().all(|place| truth(place) == truth(&places[0])) {
            return Some(Comparison::decided(truth(&places[0])));
        }
        [low, high].into_iter().enumerate().find_map(|(side, part)| {
            let says_so = |op: &Op| places.iter().all(|at| holds(*op, at[side]) == truth(at));
            let op = RELATIONS.into_iter().find(says_so)?;
            Some(Comparison { op, ..part.clone() }.not_strict())
        })
    }

    /// The shortest spelling. Of two as short, the one with the rounder constant.
    pub(super) fn term(&self) -> Term {
        if self.form.is_empty() {
            return Term::literal(self.op == Op::Eq);
        }
        let roundness = |comparison: &Comparison| {
            let bound = comparison.bound.as_int().map(Int::to_big).unwrap_or_default();
            (!bound.is_zero(), !bound.is_multiple_of(&10.into()))
        };
        let spell = |comparison: &Comparison| {
            let term = comparison.balanced();
            ((written_size(&term), roundness(comparison)), term)
        };
        let (rank, term) = spell(self);
        let other = self.other_strictness().as_ref().map(spell);
        other.filter(|(other, _)| *other < rank).map_or(term, |(_, other)| other)
    }

    /// Several spellings, for a grammar to choose from.
    pub(crate) fn spellings(&self) -> Vec<Term> {
        let mut spellings = Vec::new();
        for comparison in [Some(self.clone()), self.other_strictness()].into_iter().flatten() {
            let (op, sort) = (comparison.op, comparison.bound.sort());
            let sides = summands(&self.form, &BigInt::one(), &sort);
            let [left, right] = sides.map(|side| sum(side, &sort));
            let bound = Term::literal(comparison.bound.clone());
            let difference = |a: &Term, b: &Term| {
                Polynomial::of(a).plus(Polynomial::of(b).negated()).term(&sort)
            };
            let form = difference(&left, &right);
            spellings.extend([
                comparison.balanced(),
                Term::app(op, [difference(&left, &bound), right.clone()]),
                Term::app(op, [difference(&form, &bound), sum(Vec::new(), &sort)]),
                Term::app(op, [difference(&bound, &bound), difference(&bound, &form)]),
                Term::app(op, [form, bound]),
            ]);
        }
        spellings
    }

    /// With positive coefficients on both sides. A lone constant is on the right, an equation has
    /// its shorter side first, and any other order ascends.
    fn balanced(&self) -> Term {
        let sort = self.bound.sort();
        let [mut left, mut right] = summands(&self.form, &BigInt::one(), &sort);
        let bound = Term::literal(self.bound.clone());
        if right.is_empty() {
            return Term::app(self.op, [sum(left, &sort), bound]);
        }
        match Some(&self.bound).cmp(&Value::zero(&sort).as_ref()) {
            Greater => right.push(bound),
            Less => left.push(Polynomial::of(&bound).negated().term(&sort)),
            Equal => {}
        }
        let [left, right] = [left, right].map(|side| sum(side, &sort));
        let rank = |side: &Term| (side.size(), side.as_var().cloned());
        let is_backwards = match self.op {
            Op::Eq | Op::Distinct => rank(&left) > rank(&right),
            op => matches!(op, Op::Gt | Op::Ge),
        };
        match is_backwards {
            true => Term::app(mirrored(self.op).unwrap_or(self.op), [right, left]),
            false => Term::app(self.op, [left, right]),
        }
    }
}
