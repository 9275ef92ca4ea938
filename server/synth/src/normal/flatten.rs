//! Negation normal form: `and` and `or` over literals whose arithmetic is canonical.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Kind, Op, Quantifier, Term, grow_stack};

use super::comparison::Comparison;
use super::polynomial::Polynomial;
use super::relation::opposite;
use super::{dual, join, shortest, with_sign};

/// A comparison is tried against this many earlier ones, so that long lists take linear time.
const MOST_ALIKE: usize = 16;

/// Brings terms into negation normal form, remembering its work from one to the next.
#[derive(Default)]
pub(crate) struct Flattener {
    done: FxHashMap<(Term, bool), Term>,
}

impl Flattener {
    /// A term of any sort, with every formula in it in negation normal form.
    pub(crate) fn flat(&mut self, term: &Term) -> Term {
        self.signed(term, true)
    }

    /// The flat form of the negation of `formula`.
    pub(crate) fn negation(&mut self, formula: &Term) -> Term {
        self.signed(formula, false)
    }

    fn signed(&mut self, term: &Term, positive: bool) -> Term {
        let key = (term.clone(), positive);
        if let Some(flat) = self.done.get(&key) {
            return flat.clone();
        }
        let flat = grow_stack(|| self.convert(term, positive));
        self.done.insert(key, flat.clone());
        flat
    }

    fn convert(&mut self, term: &Term, positive: bool) -> Term {
        if let Kind::Quantified(quantifier, variables, body) = term.kind() {
            let is_universal = (*quantifier == Quantifier::Forall) == positive;
            let quantifier = if is_universal { Quantifier::Forall } else { Quantifier::Exists };
            return Term::quantified(quantifier, variables.to_vec(), self.signed(body, positive));
        }
        let (op, operands) = match term.as_app() {
            Some((Op::Not, [inner])) => return self.signed(inner, !positive),
            Some((op @ (Op::And | Op::Or), _)) => (op, term.operands(op)),
            Some((Op::Implies, [premises @ .., last])) => {
                (Op::Or, premises.iter().map(Term::negated).chain([last.clone()]).collect())
            }
            Some((op @ (Op::Eq | Op::Le | Op::Lt | Op::Ge | Op::Gt), chain @ [_, _, _, ..])) => {
                (Op::And, chain.windows(2).map(|pair| Term::app(op, pair)).collect())
            }
            Some((Op::Distinct, all)) if (3..=5).contains(&all.len()) => {
                let pairs = (1..all.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
                (
                    Op::And,
                    pairs.map(|p| Term::app(Op::Distinct, p.map(|i| all[i].clone()))).collect(),
                )
            }
            _ => return self.leaf(term, positive),
        };
        let operands = operands.iter().map(|operand| self.signed(operand, positive)).collect();
        junction(if positive { op } else { dual(op) }, operands)
    }

    fn leaf(&mut self, term: &Term, positive: bool) -> Term {
        let term = term.with_children(term.children().iter().map(|c| self.flat(c)).collect());
        if let Some(plainer) = without_truth_values(&term) {
            return self.signed(&plainer, positive);
        }
        let term = match term.as_app() {
            _ if positive => term,
            Some((Op::Ite, [test, then, otherwise])) => {
                Term::app(Op::Ite, [test.clone(), self.negation(then), self.negation(otherwise)])
            }
            Some((op, pair @ [_, _])) => {
                opposite(op).map_or_else(|| term.negated(), |op| Term::app(op, pair))
            }
            _ => term.negated(),
        };
        let canonical = match term.as_app() {
            Some((Op::Add | Op::Sub | Op::Neg | Op::Mul, _)) => {
                Some(Polynomial::of(&term).term(term.sort()))
            }
            _ => Comparison::of(&term).map(|comparison| comparison.term()),
        };
        canonical.map_or(term.clone(), |canonical| shortest(canonical, [term]))
    }
}

/// An equation or an `ite` that has `true` or `false` as an argument, said without it.
fn without_truth_values(term: &Term) -> Option<Term> {
    match term.as_app()? {
        (op @ (Op::Eq | Op::Distinct), [a, b]) => [(a, b), (b, a)]
            .into_iter()
            .find_map(|(a, b)| Some(with_sign(a, b.as_bool()? == (op == Op::Eq)))),
        (Op::Ite, [test, then, otherwise]) => {
            if let Some(truth) = test.as_bool() {
                return Some(if truth { then } else { otherwise }.clone());
            }
            [(true, then, otherwise), (false, otherwise, then)].into_iter().find_map(
                |(taken, branch, other)| {
                    Some(match branch.as_bool()? {
                        true => Term::or([with_sign(test, taken), other.clone()]),
                        false => Term::and([with_sign(test, !taken), other.clone()]),
                    })
                },
            )
        }
        _ => None,
    }
}

/// Joins flat operands, and merges the comparisons that bound the same sum.
fn junction(op: Op, operands: Vec<Term>) -> Term {
    let mut operands = join(op, operands).operands(op);
    let present: FxHashSet<&Term> = operands.iter().collect();
    if operands.iter().any(|o| present.contains(&o.negated())) {
        return Term::literal(op == Op::Or);
    }
    let mut by_form: FxHashMap<_, Vec<(usize, Comparison)>> = FxHashMap::default();
    for next in 0..operands.len() {
        let mut place = next;
        let Some(mut comparison) = Comparison::of(&operands[place]) else { continue };
        let form = comparison.form.clone();
        let alike = by_form.entry(form.clone()).or_default();
        while let Some((index, merged)) = (alike.iter().enumerate().rev().take(MOST_ALIKE))
            .find_map(|(index, (_, other))| Some((index, other.merged(op, &comparison)?)))
        {
            operands[place] = Term::literal(op == Op::And);
            (place, comparison) = (alike.remove(index).0, merged);
            operands[place] = comparison.term();
            if comparison.form != form {
                break;
            }
        }
        if comparison.form == form {
            alike.push((place, comparison));
        }
    }
    join(op, operands)
}
