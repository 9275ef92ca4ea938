//! Integer and real terms as sums of products.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;
use sygus_lang::{Int, Op, Sort, Term, Value, grow_stack};

/// Beyond these limits a term is not multiplied out, and counts as one factor.
const MOST_MONOMIALS: usize = 256;
const MOST_FACTORS: usize = 16;
const MOST_BITS: u64 = 1024;

/// Sorted factors that are not sums or products themselves. With none, it is the number 1.
pub(super) type Monomial = Vec<Term>;

/// A sum of monomials with coefficients other than zero, over a positive denominator.
#[derive(Clone)]
pub(super) struct Polynomial {
    pub(super) coefficients: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

impl Polynomial {
    /// Multiplies out a numeric term.
    pub(super) fn of(term: &Term) -> Polynomial {
        Polynomial::read(term, &mut FxHashMap::default())
    }

    fn read(term: &Term, known: &mut FxHashMap<Term, Polynomial>) -> Polynomial {
        if let Some(number) = term.as_literal().and_then(Value::to_rational) {
            return Polynomial::single(Vec::new(), number.numer().clone(), number.denom().clone());
        }
        if let Some(polynomial) = known.get(term) {
            return polynomial.clone();
        }
        let polynomial = grow_stack(|| Polynomial::expand(term, known))
            .unwrap_or_else(|| Polynomial::single(vec![term.clone()], One::one(), One::one()));
        known.insert(term.clone(), polynomial.clone());
        polynomial
    }

    fn expand(term: &Term, known: &mut FxHashMap<Term, Polynomial>) -> Option<Polynomial> {
        let (op, [first, rest @ ..]) = term.as_app()? else { return None };
        let combine: fn(Polynomial, Polynomial) -> Option<Polynomial> = match op {
            Op::Neg => return Some(Polynomial::read(first, known).negated()),
            Op::Add => |a, b| Some(a.plus(b)),
            Op::Sub => |a, b| Some(a.plus(b.negated())),
            Op::Mul => Polynomial::times,
            Op::RealDiv => |a, b| a.times(b.reciprocal()?),
            _ => return None,
        };
        rest.iter().try_fold(Polynomial::read(first, known), |result, operand| {
            combine(result, Polynomial::read(operand, known)).filter(Polynomial::is_modest)
        })
    }

    fn single(monomial: Monomial, numerator: BigInt, denominator: BigInt) -> Polynomial {
        let mut polynomial = Polynomial { coefficients: BTreeMap::new(), denominator };
        polynomial.add(monomial, numerator);
        polynomial
    }

    fn add(&mut self, monomial: Monomial, coefficient: BigInt) {
        let sum = self.coefficients.remove(&monomial).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.coefficients.insert(monomial, sum);
        }
    }

    fn is_modest(&self) -> bool {
        self.coefficients.len() <= MOST_MONOMIALS
            && self.denominator.bits() <= MOST_BITS
            && self
                .coefficients
                .iter()
                .all(|(m, c)| m.len() <= MOST_FACTORS && c.bits() <= MOST_BITS)
    }

    pub(super) fn negated(mut self) -> Polynomial {
        self.coefficients.values_mut().for_each(|coefficient| *coefficient = -&*coefficient);
        self
    }

    pub(super) fn plus(mut self, other: Polynomial) -> Polynomial {
        let denominator = self.denominator.lcm(&other.denominator);
        let [own, others] = [&self, &other].map(|part| &denominator / &part.denominator);
        self.coefficients.values_mut().for_each(|coefficient| *coefficient *= &own);
        for (monomial, coefficient) in other.coefficients {
            self.add(monomial, coefficient * &others);
        }
        Polynomial { denominator, ..self }
    }

    fn times(self, other: Polynomial) -> Option<Polynomial> {
        if self.coefficients.len() * other.coefficients.len() > MOST_MONOMIALS {
            return None;
        }
        let denominator = self.denominator * other.denominator;
        let mut product = Polynomial { coefficients: BTreeMap::new(), denominator };
        for (left, a) in &self.coefficients {
            for (right, b) in &other.coefficients {
                let mut monomial = [&left[..], right].concat();
                monomial.sort();
                product.add(monomial, a * b);
            }
        }
        Some(product)
    }

    /// There is one only for a number other than zero.
    fn reciprocal(self) -> Option<Polynomial> {
        let number = self.coefficients.get(&Vec::new()).filter(|_| self.coefficients.len() == 1)?;
        Some(Polynomial::single(Vec::new(), self.denominator * number.signum(), number.abs()))
    }

    /// The term that adds what is positive and subtracts the rest.
    pub(super) fn term(&self, sort: &Sort) -> Term {
        let [added, mut subtracted] = summands(&self.coefficients, &self.denominator, sort);
        match (added.is_empty(), subtracted.is_empty()) {
            (_, true) => sum(added, sort),
            (true, false) => Term::app(Op::Neg, [sum(subtracted, sort)]),
            (false, false) => {
                subtracted.insert(0, sum(added, sort));
                Term::app(Op::Sub, subtracted)
            }
        }
    }
}

/// `a - b`, with like terms collected.
pub(crate) fn difference(a: &Term, b: &Term) -> Term {
    Polynomial::of(a).plus(Polynomial::of(b).negated()).term(a.sort())
}

/// The value of the summand `unknown` at which `a` and `b` meet, and whether it is exact. On
/// integers it may be rounded down.
pub(crate) fn solved_for(unknown: &Term, a: &Term, b: &Term) -> Option<(Term, bool)> {
    let mut coefficients = Polynomial::of(a).plus(Polynomial::of(b).negated()).coefficients;
    let slope = coefficients.remove(std::slice::from_ref(unknown))?;
    let common = coefficients.values().fold(slope.abs(), |gcd, c| gcd.gcd(c)) * slope.signum();
    coefficients.values_mut().for_each(|coefficient| *coefficient /= -&common);
    let denominator = slope / common;
    let is_exact = *a.sort() == Sort::Real || denominator.is_one();
    if is_exact {
        return Some((Polynomial { coefficients, denominator }.term(a.sort()), true));
    }
    let dividend = Polynomial { coefficients, denominator: One::one() }.term(a.sort());
    let quotient = Term::app(Op::Div, [dividend, Term::literal(Int::from(denominator))]);
    Some((quotient.evaluate(&[], &[]).map_or(quotient, Term::literal), false))
}

/// The products with a positive coefficient, and the magnitudes of those with a negative one.
/// Each list has the highest degree first, and is otherwise in the order of the names.
pub(super) fn summands(
    coefficients: &BTreeMap<Monomial, BigInt>,
    denominator: &BigInt,
    sort: &Sort,
) -> [Vec<Term>; 2] {
    let name = |factor: &Term| factor.as_var().map(|variable| variable.name.clone());
    let mut products: Vec<_> = coefficients.iter().map(|(m, c)| (m.clone(), c)).collect();
    products.iter_mut().for_each(|(factors, _)| factors.sort_by_key(name));
    products.sort_by_key(|(factors, _)| {
        (std::cmp::Reverse(factors.len()), factors.iter().map(name).collect::<Vec<_>>())
    });
    let mut sides = [Vec::new(), Vec::new()];
    for (mut factors, coefficient) in products {
        if factors.is_empty() || coefficient.abs() != *denominator {
            factors.insert(0, Term::literal(number(coefficient.abs(), denominator, sort)));
        }
        let product =
            if let [only] = &factors[..] { only.clone() } else { Term::app(Op::Mul, factors) };
        sides[usize::from(coefficient.is_negative())].push(product);
    }
    sides
}

pub(super) fn sum(mut summands: Vec<Term>, sort: &Sort) -> Term {
    match summands.len() {
        0 => Term::literal(number(BigInt::zero(), &BigInt::one(), sort)),
        1 => summands.swap_remove(0),
        _ => Term::app(Op::Add, summands),
    }
}

/// The quotient, which is rounded down if `sort` is `Int`.
pub(super) fn number(numerator: BigInt, denominator: &BigInt, sort: &Sort) -> Value {
    match sort {
        Sort::Int => Int::from(numerator.div_floor(denominator)).into(),
        _ => Value::real((numerator, denominator.clone())),
    }
}
