//! Piecewise linear definitions with unknown coefficients.

use rustc_hash::FxHashMap;
use sygus_lang::{Function, Op, RuleKind, Scope, Sort, Target, Term, Var};

use self::Slopes::{Any, Flat, Single, UpTo};
use super::formula::{choose, converted, folded, zero};
use crate::fit::fit;

/// Up to this bound, a product with a coefficient is spelled out by cases, and so stays linear.
const MOST_SPELLED: i64 = 2;
/// Constants are first sought within this bound.
const SMALL: i64 = 2;
/// A grammar that derives this number is taken to derive all that are needed.
const UNUSUAL: i64 = 23;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    splits: usize,
    branches: Slopes,
    tests: Slopes,
}

/// The coefficients that a sum may have.
#[derive(Clone, Copy, PartialEq)]
enum Slopes {
    /// It is a constant.
    Flat,
    /// All are 0, except for one that may be 1 or -1.
    Single,
    UpTo(i64),
    Any,
}

const fn shape(splits: usize, branches: Slopes, tests: Slopes) -> Shape {
    Shape { splits, branches, tests }
}

/// Roughly by the size of their answers.
pub(super) const SHAPES: &[Shape] = &[
    shape(0, UpTo(1), Flat),
    shape(0, Any, Flat),
    shape(1, Single, Single),
    shape(1, Flat, UpTo(1)),
    shape(1, UpTo(1), UpTo(1)),
    shape(2, Single, Single),
    shape(1, UpTo(2), UpTo(2)),
    shape(2, UpTo(1), UpTo(1)),
    shape(1, Any, UpTo(1)),
    shape(3, Single, Single),
    shape(3, UpTo(1), UpTo(1)),
];

#[derive(Default)]
pub(super) struct Template {
    /// One for each target, with the unknowns free.
    pub(super) definitions: Vec<Function>,
    pub(super) unknowns: Vec<Var>,
    /// What the unknowns must meet.
    pub(super) bounds: Vec<Term>,
    /// What makes the answer short, the most dispensable last.
    pub(super) wishes: Vec<Term>,
    /// The bounds of the coefficients whose products are spelled out.
    spelled: FxHashMap<Term, i64>,
}

impl Template {
    pub(super) fn new(shape: Shape, targets: &[Target]) -> Template {
        let mut template = Template::default();
        for target in targets {
            let body = template.body(shape, target);
            template.definitions.push(target.function.defined_as(body));
        }
        template
    }

    /// `formula` with constants folded, and no product of two unknowns where that can be avoided.
    pub(super) fn linearised(&self, formula: &Term) -> Term {
        formula.rewrite(|part| match part.as_app() {
            Some((Op::Mul, [factor, operand])) if operand.as_literal().is_none() => {
                let Some(&bound) = self.spelled.get(factor) else { return part };
                let sort = operand.sort();
                (-bound..=bound).filter(|&n| n != 0).fold(zero(sort), |rest, n| {
                    let product = Term::app(Op::Mul, [Term::number(n, sort), operand.clone()]);
                    choose(factor.equals(&Term::number(n, sort)), product, rest)
                })
            }
            _ => folded(part),
        })
    }

    fn body(&mut self, shape: Shape, target: &Target) -> Term {
        let (sort, features) = (target.function.sort(), features(target));
        let mut summands = features.clone();
        summands.retain(|f| {
            (f.sort() == sort || *sort == Sort::Real)
                && fit(target, &converted(f.clone(), sort)).is_some()
        });
        let constants = only_constants(target);
        let branch = |template: &mut Template| match (sort, shape.branches) {
            (Sort::Bool, Flat) => template.unknown(Sort::Bool).term(),
            (Sort::Bool, slopes) => template.test(&features, slopes),
            (_, slopes) => {
                let sum = template.sum(&summands, slopes, sort);
                if let (Some(constants), true) = (&constants, summands.is_empty()) {
                    template.bounds.push(Term::or(constants.iter().map(|c| sum.equals(c))));
                }
                sum
            }
        };
        let mut body = branch(self);
        for _ in 0..shape.splits {
            body = choose(self.test(&features, shape.tests), branch(self), body);
        }
        body
    }

    fn test(&mut self, features: &[Term], slopes: Slopes) -> Term {
        let is_real = features.iter().any(|feature| *feature.sort() == Sort::Real);
        let sort = if is_real { Sort::Real } else { Sort::Int };
        let sides = [self.sum(features, slopes, &sort), zero(&sort)];
        let is_equation = self.unknown(Sort::Bool).term();
        self.wishes.push(is_equation.negated());
        let below = Term::or([is_equation.negated(), Term::app(Op::Ge, sides.clone())]);
        Term::and([Term::app(Op::Le, sides), below])
    }

    fn sum(&mut self, features: &[Term], slopes: Slopes, sort: &Sort) -> Term {
        let constant = self.unknown(sort.clone()).term();
        self.wishes.extend([within(&constant, SMALL), constant.equals(&zero(sort))]);
        let bound = match slopes {
            Flat => return constant,
            Single => Some(1),
            UpTo(bound) => Some(bound),
            Any => None,
        };
        let (mut summands, mut absent) = (vec![constant], Vec::new());
        for feature in features {
            // Bounded coefficients are whole, so that there are finitely many.
            let unknown = self.unknown(bound.map_or(sort.clone(), |_| Sort::Int)).term();
            self.bounds.extend(bound.map(|bound| within(&unknown, bound)));
            let is_absent = unknown.equals(&zero(unknown.sort()));
            if slopes == Single {
                self.bounds.push(Term::or([is_absent.clone(), Term::and(absent.clone())]));
            }
            absent.push(is_absent);
            let factor = converted(unknown, sort);
            self.spelled.extend(bound.filter(|b| *b <= MOST_SPELLED).map(|b| (factor.clone(), b)));
            summands.push(Term::app(Op::Mul, [factor, converted(feature.clone(), sort)]));
        }
        self.wishes.extend(absent);
        if summands.len() == 1 { summands.remove(0) } else { Term::app(Op::Add, summands) }
    }

    fn unknown(&mut self, sort: Sort) -> Var {
        let unknown = Var::new("coefficient", sort, Scope::Internal(self.unknowns.len() as u32));
        self.unknowns.push(unknown.clone());
        unknown
    }
}

fn within(term: &Term, bound: i64) -> Term {
    Term::app(
        Op::Le,
        [Term::number(-bound, term.sort()), term.clone(), Term::number(bound, term.sort())],
    )
}

/// The rules of the target's grammar that have no hole.
fn leaves(target: &Target) -> Vec<Term> {
    let parameters = target.function.parameters();
    let inputs = || parameters.iter().map(Var::term);
    let Some(grammar) = &target.grammar else { return inputs().collect() };
    let mut leaves = Vec::new();
    for rule in grammar.nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules) {
        let parts = match &rule.kind {
            RuleKind::AnyVariable => inputs().collect(),
            RuleKind::AnyConstant => Vec::new(),
            RuleKind::Term(term)
                if term.free_variables().iter().all(|v| parameters.contains(v)) =>
            {
                vec![term.clone()]
            }
            RuleKind::Term(term) => {
                inputs().filter(|input| term.subterms().contains(input)).collect()
            }
        };
        for part in parts {
            if !leaves.contains(&part) {
                leaves.push(part);
            }
        }
    }
    leaves
}

/// The numbers that a definition may depend on.
fn features(target: &Target) -> Vec<Term> {
    let number = |leaf: Term| match leaf.sort() {
        Sort::Bool => Some(choose(leaf, Term::int(1), Term::int(0))),
        sort => sort.is_numeric().then(|| leaf.clone()),
    };
    leaves(target).into_iter().filter(Term::has_variable).filter_map(number).collect()
}

/// The constants that the target may return, if its grammar cannot build others.
fn only_constants(target: &Target) -> Option<Vec<Term>> {
    let sort = target.function.sort();
    let is_answer = |leaf: &Term| leaf.sort() == sort && fit(target, leaf).is_some();
    (sort.is_numeric() && !is_answer(&Term::number(UNUSUAL, sort))).then(|| {
        leaves(target).into_iter().filter(|l| l.as_literal().is_some() && is_answer(l)).collect()
    })
}
