//! Writing a Boolean combination in a form that the target's grammar derives.

use sygus_enumerate::derives;
use sygus_lang::{Op, Target, Term};

/// `formula`, regrouped if need be, or `None` if the grammar has no such form.
pub(crate) fn fit(target: &Target, formula: &Term) -> Option<Term> {
    if target.grammar.is_none() {
        return Some(formula.clone());
    }
    let nested = |from_right: bool| {
        formula.rewrite(|term| match term.as_app() {
            Some((op @ (Op::And | Op::Or), operands)) if operands.len() > 2 => {
                let operands = operands.iter().cloned();
                let pairs = match from_right {
                    true => operands.rev().reduce(|rest, first| Term::app(op, [first, rest])),
                    false => operands.reduce(|rest, last| Term::app(op, [rest, last])),
                };
                pairs.unwrap_or(term)
            }
            _ => term,
        })
    };
    [formula.clone(), nested(true), nested(false)].into_iter().find(|form| derives(target, form))
}
