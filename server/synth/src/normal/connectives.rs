//! Choosing among `and`, `or`, `=>` and `not`, so that few negations are written.

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Sort, Term};

use super::flatten::Flattener;

/// The shortest known spellings of a formula and of its negation.
#[derive(Clone)]
struct Spelled {
    plain: Term,
    negation: Term,
}

impl Spelled {
    fn negated(self) -> Spelled {
        Spelled { plain: self.negation, negation: self.plain }
    }

    /// Whether it reads better as the premise of an implication.
    fn is_negative(&self) -> bool {
        let rank = |term: &Term| (term.size(), matches!(term.as_app(), Some((Op::Distinct, _))));
        rank(&self.negation) < rank(&self.plain)
    }
}

/// A flat term, with implications and outer negations where they are shorter.
pub(super) fn with_few_negations(term: &Term, flattener: &mut Flattener) -> Term {
    let mut done: FxHashMap<Term, Spelled> = FxHashMap::default();
    for part in term.subterms() {
        let children = part.children().iter().map(|child| done[child].clone());
        let spelled = match part.as_app() {
            Some((Op::Or, _)) => disjunction(children.collect()),
            Some((Op::And, _)) => disjunction(children.map(Spelled::negated).collect()).negated(),
            _ => {
                let plain = part.with_children(children.map(|child| child.plain).collect());
                let negation = match part.sort() {
                    Sort::Bool => shorter(flattener.negation(&part), plain.negated()),
                    _ => plain.clone(),
                };
                Spelled { plain, negation }
            }
        };
        done.insert(part, spelled);
    }
    done[term].plain.clone()
}

fn disjunction(operands: Vec<Spelled>) -> Spelled {
    let any = |parts: &[Spelled]| Term::or(parts.iter().map(|part| part.plain.clone()));
    let none = |parts: &[Spelled]| Term::and(parts.iter().map(|part| part.negation.clone()));
    let (mut plain, mut negation) = (any(&operands), none(&operands));
    let (mut negative, mut rest): (Vec<_>, Vec<_>) =
        operands.into_iter().partition(Spelled::is_negative);
    negation = shorter(negation, Term::and([none(&negative), any(&rest).negated()]));
    if rest.is_empty() {
        rest.extend(negative.pop());
    }
    if !negative.is_empty() {
        plain = shorter(none(&negative).implies(&any(&rest)), plain);
    }
    Spelled {
        plain: shorter(plain.clone(), negation.negated()),
        negation: shorter(negation, plain.negated()),
    }
}

fn shorter(preferred: Term, other: Term) -> Term {
    if other.size() < preferred.size() { other } else { preferred }
}
