//! Writing once what several clauses share.

use sygus_lang::{Op, Term, grow_stack};

use super::flatten::Flattener;
use super::{dual, join};

/// Longer lists are left alone, since the work is cubic.
const MOST_OPERANDS: usize = 64;

/// A flat term with shared literals drawn out, and with `ite` or `=` for a split into two cases.
pub(super) fn factored(term: &Term, flattener: &mut Flattener) -> Term {
    term.rewrite(|term| match term.as_app() {
        Some((op @ (Op::And | Op::Or), _)) => factor(op, term.operands(op), flattener),
        _ => term,
    })
}

fn factor(op: Op, mut operands: Vec<Term>, flattener: &mut Flattener) -> Term {
    if operands.len() > MOST_OPERANDS {
        return join(op, operands);
    }
    let inner = dual(op);
    loop {
        let groups: Vec<Vec<Term>> = operands.iter().map(|o| o.operands(inner)).collect();
        let holders = |part: &Term| -> Vec<usize> {
            (0..groups.len()).filter(|&at| groups[at].contains(part)).collect()
        };
        let rest = |at: usize, part: &Term| {
            join(inner, groups[at].iter().filter(|other| *other != part).cloned())
        };
        let parts = || groups.iter().take(MOST_OPERANDS).flat_map(|g| g.iter().take(MOST_OPERANDS));
        let saving = |part: &&Term| (holders(part).len() as u64 - 1) * u64::from(part.size());
        let (replaced, merged) = match parts().max_by_key(saving).filter(|part| saving(part) > 0) {
            Some(part) => {
                let holders = holders(part);
                let rests = join(op, holders.iter().map(|&at| rest(at, part))).operands(op);
                (holders, join(inner, [part.clone(), grow_stack(|| factor(op, rests, flattener))]))
            }
            None => {
                let split = parts().find_map(|test| {
                    let negation = flattener.negation(test);
                    let (with, without) = (holders(test)[0], *holders(&negation).first()?);
                    let (mut then, mut otherwise) = (rest(without, &negation), rest(with, test));
                    if op == Op::Or {
                        std::mem::swap(&mut then, &mut otherwise);
                    }
                    let is_split =
                        with != without && [&then, &otherwise].map(Term::as_bool) == [None; 2];
                    let cases = [(test.clone(), then), (negation, otherwise)];
                    is_split.then(|| (vec![with.min(without), with.max(without)], cases))
                });
                let Some((replaced, cases)) = split else { return join(op, operands) };
                (replaced, by_cases(cases, flattener))
            }
        };
        for &at in replaced[1..].iter().rev() {
            operands.remove(at);
        }
        operands[replaced[0]] = merged;
    }
}

/// The formula for two opposite tests, each with what follows from it.
fn by_cases(mut cases: [(Term, Term); 2], flattener: &mut Flattener) -> Term {
    cases.sort_by_key(|(test, _)| (test.size(), matches!(test.as_app(), Some((Op::Distinct, _)))));
    let [(test, then), (negation, otherwise)] = cases;
    if flattener.negation(&then) != otherwise {
        Term::app(Op::Ite, [test, then, otherwise])
    } else if then.size() <= otherwise.size() {
        test.equals(&then)
    } else if negation.size() == test.size() {
        negation.equals(&otherwise)
    } else {
        Term::app(Op::Distinct, [test, otherwise])
    }
}
