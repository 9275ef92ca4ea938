//! What may be true of one cell, written about [`cell`].

use sygus_lang::{Kind, Op, Quantifier, Sort, Term, Var};

use super::formulas::{disjuncts, inequality, variants};
use super::{cell, indices, is_array, mentions};
use crate::invariant::system::{System, is_atom};

/// Up to this many arrays are compared with each other.
const MOST_ARRAYS: usize = 5;

/// What both conditions claim for every cell, as clauses. An existential formula gives the claim
/// that holds while no witness has been found.
pub(super) fn clauses(system: &System) -> Vec<Vec<Term>> {
    let mut clauses = Vec::new();
    for term in Term::subterms_of([&system.post, &system.init]) {
        if let Kind::Quantified(quantifier, bound, body) = term.kind()
            && let [Var { sort: Sort::Int, .. }] = &bound[..]
        {
            let body = body.instantiate(bound, [cell().term()]);
            let body = if *quantifier == Quantifier::Forall { body } else { body.negated() };
            clauses.extend(body.operands(Op::And).iter().map(disjuncts));
        }
    }
    for index in indices(&system.post).iter().filter(|index| system.is_over_state(index)) {
        let conjuncts = system.post.operands(Op::And).into_iter();
        let plain = conjuncts.filter(|conjunct| !conjunct.has_quantifier() && index.has_variable());
        clauses.extend(plain.map(|conjunct| disjuncts(&generalized(&conjunct, index))));
    }
    clauses
}

/// The [`clauses`] without their ranges, and then without their other conditions too.
pub(super) fn specified(system: &System) -> Vec<Term> {
    let mut facts = Vec::new();
    for mut clause in clauses(system) {
        clause.retain(|literal| !is_range_limit(literal));
        let about_cell = clause.iter().filter(|literal| mentions(literal, &cell()));
        let fact = Term::or(about_cell.cloned());
        facts.extend(fact.operands(Op::And));
        facts.push(Term::or(clause));
    }
    facts.retain(|fact| mentions(fact, &cell()));
    facts
}

/// What a step stores and tests, with the counter standing for any cell, and how arrays compare.
pub(super) fn computed(system: &System) -> Vec<Term> {
    let trans = system.trans.instantiate(&system.next, system.state.iter().map(Var::term));
    let mut observed = Vec::new();
    for term in trans.subterms() {
        if let Some((Op::Store, [array, index, value])) = term.as_app()
            && *index.sort() == Sort::Int
        {
            let stored = |index: &Term| read(&underlying(array), index).equals(value);
            observed.extend([stored(index), stored(&cell().term())]);
        } else if is_atom(&term) && term.children().iter().all(|c| c.sort().as_array().is_none()) {
            observed.push(term);
        }
    }
    observed.extend(clauses(system).concat().into_iter().filter(is_atom));
    let mut atoms = Vec::new();
    for atom in observed.into_iter().filter(|atom| !indices(atom).is_empty()) {
        if mentions(&atom, &cell()) {
            atoms.push(atom);
        } else {
            let counters = indices(&atom).into_iter().flat_map(|index| index.free_variables());
            let counters = counters.filter(|counter| counter.sort == Sort::Int);
            atoms.extend(counters.map(|counter| generalized(&atom, &counter.term())));
        }
    }
    let arrays = system.state.iter().filter(|variable| is_array(variable)).take(MOST_ARRAYS);
    let reads: Vec<Term> = arrays.map(|array| read(&array.term(), &cell().term())).collect();
    let mut ordered = Vec::new();
    for (position, own) in reads.iter().enumerate() {
        let zero = Term::int(0);
        let others = reads[..position].iter().chain([&zero]);
        atoms.extend(others.filter(|other| other.sort() == own.sort()).map(|o| own.equals(o)));
        if own.sort().is_numeric() {
            let next = super::at(own, &super::segments::successor(&cell().term()));
            ordered.push(Term::app(Op::Le, [own.clone(), next]));
        }
    }
    Term::unique(atoms).iter().flat_map(variants).chain(ordered).collect()
}

/// Whether `literal` compares the cell's index, not its content.
pub(super) fn is_range_limit(literal: &Term) -> bool {
    let index = cell().term();
    inequality(literal).is_some_and(|(low, high, _)| {
        (low == index && !mentions(&high, &cell())) || (high == index && !mentions(&low, &cell()))
    })
}

fn generalized(formula: &Term, index: &Term) -> Term {
    formula.replace(|term| (term == index).then(|| cell().term()))
}

fn read(array: &Term, index: &Term) -> Term {
    Term::app(Op::Select, [array.clone(), index.clone()])
}

/// The array beneath a chain of stores.
fn underlying(mut array: &Term) -> Term {
    while let Some((Op::Store, [inner, ..])) = array.as_app() {
        array = inner;
    }
    array.clone()
}
