//! The polynomial equations, up to a degree, that all states so far satisfy.

use sygus_lang::{BitVec, Op, Sort, Term};

use super::ring::Ring;
use super::vocabulary::{Row, Vocabulary};

/// Larger coefficients in a nonlinear equation only fit the curve to too few points.
const LARGEST_NONLINEAR: u64 = 1 << 16;

/// Positions of quantities, highest first. The derived order is thus the lexicographic one, in
/// which equations tend to give a later quantity as a function of the earlier ones.
type Monomial = Vec<usize>;

/// A null space in reduced echelon form, narrowed one state at a time.
#[derive(Clone)]
pub(super) struct Equalities {
    ring: Ring,
    sort: Sort,
    monomials: Vec<Monomial>,
    /// The monomials that lead no equation, in the order in which they ceased to.
    free: Vec<usize>,
    equations: Vec<Equation>,
}

#[derive(Clone)]
struct Equation {
    /// A monomial that no other equation has. Its coefficient is 1.
    lead: usize,
    /// A coefficient for each free monomial.
    rest: Vec<u64>,
}

impl Equalities {
    /// `quantities` all have `sort`. There is nothing unless that sort has arithmetic.
    pub(super) fn new(sort: &Sort, quantities: &[usize], degree: usize) -> Option<Equalities> {
        let mut monomials = vec![Monomial::new()];
        for &quantity in quantities {
            let mut index = 0;
            while let Some(monomial) = monomials.get(index) {
                if monomial.len() < degree {
                    monomials.push([&[quantity], &monomial[..]].concat());
                }
                index += 1;
            }
        }
        monomials.sort();
        let equations = (0..monomials.len()).map(|lead| Equation { lead, rest: vec![] }).collect();
        let ring = Ring::of(sort)?;
        Some(Equalities { ring, sort: sort.clone(), monomials, free: Vec::new(), equations })
    }

    /// Roughly the multiplications that one state takes.
    pub(super) fn cost(&self) -> usize {
        self.equations.len() * (self.free.len() + 1)
    }

    pub(super) fn admit(&mut self, row: &Row) {
        let ring = self.ring;
        let value = |monomial: usize| {
            let factors = self.monomials[monomial].iter();
            factors.fold(1, |product, &factor| ring.multiply(product, row.residues[factor]))
        };
        let free: Vec<u64> = self.free.iter().map(|&monomial| value(monomial)).collect();
        let error = |equation: &Equation| {
            let terms = equation.rest.iter().zip(&free);
            terms.fold(value(equation.lead), |sum, (&a, &b)| ring.multiply_add(a, b, sum))
        };
        let mut errors: Vec<u64> = self.equations.iter().map(error).collect();
        let broken = (0..errors.len()).filter(|&index| errors[index] != 0);
        let Some(at) = broken.min_by_key(|&index| ring.valuation(errors[index])) else { return };
        let (pivot, error) = (self.equations.remove(at), errors.remove(at));
        let shift = ring.valuation(error);
        let scale = ring.negate(ring.inverse(error >> shift));
        for (equation, error) in self.equations.iter_mut().zip(errors) {
            let factor = ring.multiply(error >> shift, scale);
            for (own, &other) in equation.rest.iter_mut().zip(&pivot.rest) {
                *own = ring.multiply_add(factor, other, *own);
            }
            equation.rest.push(factor);
        }
        self.free.push(pivot.lead);
    }

    fn leads(&self) -> impl Iterator<Item = &Monomial> {
        self.equations.iter().map(|equation| &self.monomials[equation.lead])
    }

    /// Whether an equation gives `quantity` in terms of others.
    pub(super) fn determines(&self, quantity: usize) -> bool {
        self.leads().any(|lead| lead[..] == [quantity])
    }

    /// The equations that follow neither from simpler ones nor from those of `wider`.
    pub(super) fn formulas(&self, words: &Vocabulary, wider: Option<&Equalities>) -> Vec<Term> {
        let mut known: Vec<&Monomial> = wider.into_iter().flat_map(Equalities::leads).collect();
        let mut formulas = Vec::new();
        for (equation, lead) in self.equations.iter().zip(self.leads()) {
            if !known.iter().any(|other| divides(other, lead))
                && let Some(formula) = self.formula(words, equation)
            {
                known.push(lead);
                formulas.push(formula);
            }
        }
        formulas
    }

    fn formula(&self, words: &Vocabulary, equation: &Equation) -> Option<Term> {
        let coefficients = self.ring.lift(&[&[1], &equation.rest[..]].concat())?;
        let monomials = [&equation.lead].into_iter().chain(&self.free).map(|&m| &self.monomials[m]);
        let mut terms: Vec<_> = monomials.zip(coefficients).filter(|(_, c)| *c != 0).collect();
        if terms.iter().any(|(monomial, _)| monomial.len() > 1)
            && terms.iter().any(|(_, c)| c.unsigned_abs() > LARGEST_NONLINEAR)
        {
            return None;
        }
        terms.sort_by(|a, b| b.cmp(a));
        let (add, multiply) = match self.ring {
            Ring::Prime => (Op::Add, Op::Mul),
            Ring::Words(_) => (Op::BvAdd, Op::BvMul),
        };
        let join = |op, parts: Vec<Term>, neutral| match &parts[..] {
            [] => self.constant(neutral),
            [only] => only.clone(),
            _ => Term::app(op, parts),
        };
        let product = |(monomial, coefficient): &(&Monomial, i64)| {
            let scale = (coefficient.unsigned_abs() != 1)
                .then(|| self.constant(coefficient.wrapping_abs()));
            let factors = monomial.iter().map(|&factor| words.quantities[factor].clone());
            join(multiply, scale.into_iter().chain(factors).collect(), 1)
        };
        let side = |sign: i64| {
            join(add, terms.iter().filter(|(_, c)| c.signum() == sign).map(product).collect(), 0)
        };
        Some(side(1).equals(&side(-1)))
    }

    fn constant(&self, value: i64) -> Term {
        match self.ring {
            Ring::Prime => Term::number(value, &self.sort),
            Ring::Words(width) => Term::literal(BitVec::from_signed(width, &value.into())),
        }
    }
}

fn divides(divisor: &Monomial, multiple: &Monomial) -> bool {
    let mut factors = multiple.iter();
    divisor.iter().all(|wanted| factors.any(|factor| factor == wanted))
}
