//! Numbers, sums and products in a grammar that lacks the constant or the operator.

use sygus_lang::{Op, Sort, Term};

use super::spellings::Root;
use crate::normal::difference;

/// The most times that a constant is taken off a number one by one. Beyond that it is halved.
const MOST_STEPS: i64 = 32;
/// The most times that a term is added to itself, in place of a product or a constant.
const MOST_REPEATS: i64 = 256;

pub(super) struct Numbers {
    /// The grammar's positive whole numbers.
    constants: Vec<i64>,
    /// Terms to subtract from themselves, where the grammar lacks `0`.
    leaves: Vec<Term>,
    has_addition: bool,
    has_subtraction: bool,
}

impl Numbers {
    /// `parts` are the subterms of the grammar's rules.
    pub(super) fn new(parts: &[Term], leaves: &[Term]) -> Numbers {
        let has = |wanted| parts.iter().filter_map(Term::as_app).any(|(op, _)| op == wanted);
        Numbers {
            constants: leaves.iter().filter_map(whole_number).filter(|n| *n > 0).collect(),
            leaves: leaves.to_vec(),
            has_addition: has(Op::Add),
            has_subtraction: has(Op::Sub),
        }
    }

    /// Other ways to write the numeric `term`.
    pub(super) fn roots(&self, term: &Term) -> Vec<Root> {
        let number = |n| Term::number(n, term.sort());
        let negative = |term: &Term| difference(&number(0), term);
        let mut roots = match (whole_number(term), term.as_app()) {
            (Some(constant), _) => self.constant(constant, term.sort()),
            (_, Some((Op::Neg, [operand]))) => {
                let mut roots = vec![
                    (Op::Sub, vec![number(0), operand.clone()]),
                    (Op::Mul, vec![number(-1), operand.clone()]),
                ];
                if let Some((Op::Mul, [factor, rest])) = operand.as_app() {
                    roots.push((Op::Mul, vec![negative(factor), rest.clone()]));
                }
                roots
            }
            (_, Some((Op::Mul, [factor, operand]))) => {
                let times = |n| match n {
                    1 => operand.clone(),
                    _ => Term::app(Op::Mul, [number(n), operand.clone()]),
                };
                let count = whole_number(factor).filter(|n| (2..=MOST_REPEATS).contains(n));
                let first = |n| if n > MOST_STEPS { n / 2 } else { 1 };
                Vec::from_iter(count.map(|n| (Op::Add, vec![times(first(n)), times(n - first(n))])))
            }
            (_, Some((Op::Add, _))) if !self.has_addition => {
                vec![(Op::Add, term.children().into())]
            }
            (_, Some((Op::Sub, [first, rest @ ..]))) if !self.has_subtraction => {
                vec![(
                    Op::Add,
                    [first.clone()].into_iter().chain(rest.iter().map(negative)).collect(),
                )]
            }
            _ => Vec::new(),
        };
        for (op, operands) in
            roots.iter_mut().filter(|(op, _)| *op == Op::Add && !self.has_addition)
        {
            *op = Op::Sub;
            operands[1..].iter_mut().for_each(|operand| *operand = negative(operand));
        }
        roots
    }

    /// A comparison with a constant that the grammar lacks, scaled up to one that it has.
    pub(super) fn scaled(&self, (op, operands): &Root) -> Option<Root> {
        let [side, bound] = &operands[..] else { return None };
        let bound = whole_number(bound).filter(|n| *n > 0 && !self.constants.contains(n))?;
        let multiple = self.constants.iter().filter(|&&given| given % bound == 0).min()?;
        let [factor, multiple] =
            [multiple / bound, *multiple].map(|n| Term::number(n, side.sort()));
        let product = Term::app(Op::Mul, [factor, side.clone()]);
        Some((*op, vec![difference(&product, &Term::number(0, side.sort())), multiple]))
    }

    /// `n` from the grammar's constants and from numbers that are nearer to zero.
    fn constant(&self, n: i64, sort: &Sort) -> Vec<Root> {
        let pair = |op, a, b| (op, vec![Term::number(a, sort), Term::number(b, sort)]);
        if n < 0 {
            let negation = (Op::Neg, vec![Term::number(-n, sort)]);
            let mut roots = vec![negation, pair(Op::Sub, 0, -n), pair(Op::Mul, -1, -n)];
            if (-MOST_STEPS..-1).contains(&n) {
                roots.push(if self.has_subtraction {
                    pair(Op::Sub, n + 1, 1)
                } else {
                    pair(Op::Add, n + 1, -1)
                });
            }
            return roots;
        }
        if n == 0 {
            let leaves = self.leaves.iter().filter(|leaf| leaf.sort() == sort);
            return leaves.map(|leaf| (Op::Sub, vec![leaf.clone(); 2])).collect();
        }
        let mut roots = Vec::new();
        for &given in &self.constants {
            if given < n && n / given <= MOST_STEPS {
                roots.push(pair(Op::Add, given, n - given));
            }
            if n < given && (given - n < n || self.constants.contains(&(given - n))) {
                roots.push(pair(Op::Sub, given, given - n));
            }
            if 1 < given && given < n && n % given == 0 {
                roots.push(pair(Op::Mul, given, n / given));
            }
        }
        if roots.is_empty() && (MOST_STEPS..=MOST_REPEATS).contains(&n) {
            roots.push(pair(Op::Add, n / 2, n - n / 2));
        }
        roots
    }
}

fn whole_number(term: &Term) -> Option<i64> {
    let ratio = term.as_literal()?.to_rational().filter(|ratio| ratio.is_integer())?;
    i64::try_from(ratio.numer()).ok().filter(|n| *n != i64::MIN)
}
