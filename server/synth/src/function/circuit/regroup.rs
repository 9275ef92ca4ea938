//! The forms of an expression, by regrouping its chains of one connective. It needs no truth
//! table, so it takes any number of inputs.

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Term, Var, grow_stack};

use super::forms::{Forms, Workshop};
use super::gates::Connective::{self, And, Choice, Xor};

/// The time to group a chain grows with the cube of its length.
const LONGEST_CHAIN: usize = 160;
const MOST_STEPS: u64 = 100_000_000;

/// A term, and whether it is negated.
type Signed = (Term, bool);

/// There are none if `expression` has more than connectives over `inputs`, or is too large.
pub(super) fn forms(shop: &mut Workshop, inputs: &[Var], expression: &Term) -> Option<Forms> {
    let known = inputs.iter().map(Var::term).zip(shop.inputs.iter().cloned()).collect();
    Regrouper { limit: shop.steps + MOST_STEPS, shop, known }.forms(expression)
}

struct Regrouper<'a> {
    shop: &'a mut Workshop,
    limit: u64,
    known: FxHashMap<Term, Forms>,
}

impl Regrouper<'_> {
    fn forms(&mut self, term: &Term) -> Option<Forms> {
        if !self.known.contains_key(term) {
            let forms = grow_stack(|| self.build(term))?;
            self.known.insert(term.clone(), forms);
        }
        self.known.get(term).cloned()
    }

    fn build(&mut self, term: &Term) -> Option<Forms> {
        if let Some(value) = term.as_bool() {
            return Some(self.shop.falsity.negated_if(value));
        }
        match term.as_app()? {
            (Op::Not, [inner]) => Some(self.forms(inner)?.negated_if(true)),
            (Op::Ite, [test, a, b]) => {
                let [test, a, b] = [self.forms(test)?, self.forms(a)?, self.forms(b)?];
                let cases = [self.shop.and(&test, &a), self.shop.and(&test.negated_if(true), &b)];
                let mut draft = self.shop.draft();
                self.shop.offer(&mut draft, Choice, &[&test, &a, &b], false);
                self.shop.offer(
                    &mut draft,
                    And,
                    &cases.map(|c| c.negated_if(true)).each_ref(),
                    true,
                );
                Some(self.shop.finish(draft))
            }
            _ => {
                let (connective, operands, negated) = chain(term)?;
                let forms = |(term, negated): &Signed| Some(self.forms(term)?.negated_if(*negated));
                let mut parts: Vec<Forms> = operands.iter().map(forms).collect::<Option<_>>()?;
                // Some best tree has its operands in the order of their depth.
                parts.sort_by_key(Forms::reach);
                Some(self.group(connective, &parts)?.negated_if(negated))
            }
        }
    }

    /// The best of all trees that keep `parts` in their order.
    fn group(&mut self, connective: Connective, parts: &[Forms]) -> Option<Forms> {
        if parts.len() > LONGEST_CHAIN {
            let (left, right) = parts.split_at(parts.len() / 2);
            let halves = [self.group(connective, left)?, self.group(connective, right)?];
            return self.group(connective, &halves);
        }
        // By length less one, then by first part.
        let mut runs = vec![parts.to_vec()];
        for extra in 1..parts.len() {
            let mut longer = Vec::new();
            for first in 0..parts.len() - extra {
                let mut draft = self.shop.draft();
                for left in 0..extra {
                    let halves = [&runs[left][first], &runs[extra - left - 1][first + left + 1]];
                    self.shop.offer(&mut draft, connective, &halves, false);
                }
                longer.push(self.shop.finish(draft));
                if self.shop.steps > self.limit {
                    return None;
                }
            }
            runs.push(longer);
        }
        runs.pop()?.pop()
    }
}

/// `term` as one connective of as many operands as can be had, and whether that is then negated.
fn chain(term: &Term) -> Option<(Connective, Vec<Signed>, bool)> {
    let (connective, mut pending, mut negated) = root(term)?;
    let mut operands: Vec<Signed> = Vec::new();
    while let Some((operand, sign)) = pending.pop() {
        let is_short = operands.len() + pending.len() < LONGEST_CHAIN;
        match (operand.as_app(), root(&operand)) {
            (Some((Op::Not, [inner])), _) => pending.push((inner.clone(), !sign)),
            (_, Some((kind, inner, flip)))
                if is_short && kind == connective && (kind == Xor || flip == sign) =>
            {
                negated ^= flip != sign;
                pending.extend(inner);
            }
            _ => operands.push((operand, sign)),
        }
    }
    operands.reverse();
    Some((connective, operands, negated))
}

/// Like [`chain`], for the root alone.
fn root(term: &Term) -> Option<(Connective, Vec<Signed>, bool)> {
    let (op, children) = term.as_app()?;
    let signed =
        |negated| children.iter().map(|child| (child.clone(), negated)).collect::<Vec<_>>();
    Some(match (op, children.len()) {
        (Op::And, _) => (And, signed(false), false),
        (Op::Or, _) => (And, signed(true), true),
        (Op::Xor, _) | (Op::Distinct, 2) => (Xor, signed(false), false),
        (Op::Eq, 2) => (Xor, signed(false), true),
        (Op::Implies, _) => {
            let mut operands = signed(false);
            operands.last_mut()?.1 = true;
            (And, operands, true)
        }
        _ => return None,
    })
}
