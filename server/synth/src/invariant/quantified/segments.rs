//! Ranges of cells: those that a loop has dealt with, and those that it has yet to reach.

use sygus_lang::{Op, Sort, Term, Var};

use super::cells::{clauses, is_range_limit};
use super::formulas::inequality;
use super::{cell, indices};
use crate::invariant::system::System;

const MOST_CUTS: usize = 6;
const MOST_LIMITS: usize = 3;

/// Conditions on [`cell`]: a fixed limit on one side, and a moving index on the other.
pub(super) fn of(system: &System) -> Vec<Term> {
    let index = cell().term();
    let compare = |op, low: &Term, high: &Term| Term::app(op, [low.clone(), high.clone()]);
    let mut segments = vec![Term::literal(true)];
    let (mut floors, mut ceilings) = (Vec::new(), Vec::new());
    for clause in clauses(system) {
        let limits: Vec<Term> =
            clause.iter().filter(|l| is_range_limit(l)).map(Term::negated).collect();
        for limit in &limits {
            let is_ceiling = inequality(limit).is_some_and(|(low, ..)| low == index);
            if is_ceiling { &mut ceilings } else { &mut floors }.push(limit.clone());
        }
        segments.push(Term::and(limits));
    }
    floors.push(compare(Op::Le, &Term::int(0), &index));
    ceilings.push(Term::literal(true));
    // A counter's first value is where its segment starts, whichever way it runs.
    let cuts = cuts(system);
    for conjunct in system.init.operands(Op::And) {
        if let Some((Op::Eq, [counter, start])) = conjunct.as_app()
            && cuts.contains(counter)
        {
            floors.push(compare(Op::Le, start, &index));
            ceilings.push(compare(Op::Le, &index, start));
        }
    }
    let [floors, ceilings] = [floors, ceilings].map(Term::unique);
    for op in [Op::Lt, Op::Le] {
        for cut in &cuts {
            let (below, above) = (compare(op, &index, cut), compare(op, cut, &index));
            let floors = floors.iter().take(MOST_LIMITS);
            segments.extend(floors.map(|floor| Term::and([floor.clone(), below.clone()])));
            let ceilings = ceilings.iter().take(MOST_LIMITS);
            segments.extend(ceilings.map(|ceiling| Term::and([above.clone(), ceiling.clone()])));
        }
    }
    Term::unique(segments)
}

pub(super) fn successor(term: &Term) -> Term {
    Term::app(Op::Add, [term.clone(), Term::int(1)])
}

/// The indices that a step touches, and the counters that it moves.
fn cuts(system: &System) -> Vec<Term> {
    let equations = system.trans.subterms();
    let moves = |(now, next): &(&Var, &Var)| {
        let is_offset = |value: &Term| matches!(value.as_app(), Some((Op::Add | Op::Sub, terms)) if terms.contains(&now.term()));
        let assigns = |term: &Term| {
            matches!(term.as_app(), Some((Op::Eq, sides))
                if sides.contains(&next.term()) && sides.iter().any(is_offset))
        };
        now.sort == Sort::Int && equations.iter().any(assigns)
    };
    let counters = system.state.iter().zip(&system.next).filter(moves).map(|(now, _)| now.term());
    let mut cuts = Term::unique(indices(&system.trans).into_iter().chain(counters));
    cuts.retain(|cut| cut.has_variable() && system.is_over_state(cut));
    cuts.truncate(MOST_CUTS);
    cuts
}
