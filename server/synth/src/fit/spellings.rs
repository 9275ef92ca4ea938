//! The operators that can stand at the root of a term without changing its meaning.

use sygus_lang::{Function, Grammar, Kind, Op, RuleKind, Sort, Term, Var};

use super::defined::Defined;
use super::numbers::Numbers;
use crate::normal::{Comparison, Flattener, dual, join, mirrored};

/// An operator with its operands.
pub(super) type Root = (Op, Vec<Term>);

/// Ways to write one term.
pub(super) struct Spellings {
    /// The term's own comes first.
    pub(super) roots: Vec<Root>,
    pub(super) calls: Vec<(Function, Vec<Term>)>,
}

pub(super) struct Speller {
    flattener: Flattener,
    numbers: Numbers,
    defined: Vec<Defined>,
    /// Terms to compare with themselves, where the grammar lacks `true` or `0`.
    leaves: Vec<Term>,
    has_conditional: bool,
}

impl Speller {
    pub(super) fn new(grammar: &Grammar, parameters: &[Var]) -> Speller {
        let rules = grammar.nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules);
        let patterns = rules.filter_map(|rule| match &rule.kind {
            RuleKind::Term(pattern) => Some(pattern),
            RuleKind::AnyConstant | RuleKind::AnyVariable => None,
        });
        // What a defined function does, the grammar can do too.
        let patterns: Vec<_> =
            patterns.flat_map(|pattern| [pattern.clone(), pattern.inline()]).collect();
        let parts = Term::subterms_of(&patterns);
        let defined = parts.iter().filter_map(Defined::called_by).collect();
        let literals = parts.iter().filter(|part| part.as_literal().is_some()).cloned();
        let leaves: Vec<_> = literals.chain(parameters.iter().map(Var::term)).collect();
        let has_conditional = parts.iter().any(|part| matches!(part.as_app(), Some((Op::Ite, _))));
        let numbers = Numbers::new(&parts, &leaves);
        Speller { flattener: Flattener::default(), numbers, defined, leaves, has_conditional }
    }

    pub(super) fn spellings(&mut self, term: &Term) -> Spellings {
        let mut spellings = Spellings { roots: self.roots(term), calls: Vec::new() };
        if let Kind::Call(function, arguments) = term.kind() {
            spellings.calls.push((function.clone(), arguments.to_vec()));
        }
        if self.defined.is_empty() {
            return spellings;
        }
        for root in spellings.roots.clone() {
            let tests = if root.0 == Op::Ite { self.roots(&root.1[0]) } else { Vec::new() };
            for defined in &self.defined {
                defined.spell(&root, &tests, &mut spellings);
            }
        }
        spellings
    }

    fn roots(&mut self, term: &Term) -> Vec<Root> {
        let mut roots = Vec::from_iter(root(term));
        match term.sort() {
            Sort::Bool => roots.extend(self.formula(term)),
            Sort::Int | Sort::Real => roots.extend(self.numbers.roots(term)),
            _ => {}
        }
        match term.as_app().filter(|_| self.has_conditional) {
            Some((Op::Ite, [test, then, otherwise])) => {
                roots.extend(self.choices(test, then, otherwise));
            }
            Some((op @ (Op::And | Op::Or), [first, rest @ ..])) => {
                let (rest, decided) = (join(op, rest.to_vec()), Term::literal(op == Op::Or));
                let [then, otherwise] =
                    if op == Op::And { [rest, decided] } else { [decided, rest] };
                roots.push((Op::Ite, vec![first.clone(), then, otherwise]));
            }
            _ => {}
        }
        for (op, operands) in roots.clone() {
            roots.extend(in_pairs(op, &operands));
        }
        for (op, operands) in roots.clone() {
            if let (Some(op), [a, b]) = (mirrored(op), &operands[..]) {
                roots.push((op, vec![b.clone(), a.clone()]));
            }
        }
        roots
    }

    fn formula(&mut self, formula: &Term) -> Vec<Root> {
        let flat = self.flattener.flat(formula);
        let mut roots = Vec::from_iter(root(&flat));
        roots.push((Op::Not, vec![self.flattener.negation(&flat)]));
        let spellings = Comparison::of(&flat).map(|comparison| comparison.spellings());
        for spelling in spellings.iter().flatten().filter_map(root) {
            let scaled = self.numbers.scaled(&spelling);
            roots.extend([spelling].into_iter().chain(scaled));
        }
        if let Some(truth) = flat.as_bool() {
            let ops = if truth { [Op::Eq, Op::Le, Op::Ge] } else { [Op::Distinct, Op::Lt, Op::Gt] };
            for leaf in &self.leaves {
                roots.extend(ops.map(|op| (op, vec![leaf.clone(); 2])));
            }
            let ops = if truth { [Op::Distinct, Op::Lt] } else { [Op::Eq, Op::Ge] };
            roots.extend(ops.map(|op| (op, vec![Term::int(0), Term::int(1)])));
        }
        let mut cases = |op, test: &Term, then: &Term, otherwise: &Term| {
            let negation = self.flattener.negation(test);
            let [first, second] =
                if op == Op::And { [negation, test.clone()] } else { [test.clone(), negation] };
            (
                op,
                vec![
                    join(dual(op), [first, then.clone()]),
                    join(dual(op), [second, otherwise.clone()]),
                ],
            )
        };
        let pair = |ops: [Op; 2]| ops.map(|op| Term::app(op, flat.children())).to_vec();
        match flat.as_app() {
            Some((Op::Or, operands)) => {
                for (at, operand) in operands.iter().enumerate().take(3) {
                    let rest = Term::or([&operands[..at], &operands[at + 1..]].concat());
                    roots.push((Op::Implies, vec![self.flattener.negation(operand), rest]));
                }
            }
            Some((Op::Ite, [test, then, otherwise])) => {
                roots.extend([Op::And, Op::Or].map(|op| cases(op, test, then, otherwise)));
            }
            Some((op @ (Op::Eq | Op::Distinct), [a, b])) if *a.sort() == Sort::Bool => {
                let b = if op == Op::Eq { b.clone() } else { b.negated() };
                roots.extend([Op::And, Op::Or].map(|op| cases(op, a, &b, &b.negated())));
            }
            Some((op, _)) if spellings.is_some() => roots.extend(match op {
                Op::Eq => Some((Op::And, pair([Op::Le, Op::Ge]))),
                Op::Distinct => Some((Op::Or, pair([Op::Lt, Op::Gt]))),
                Op::Le => Some((Op::Or, pair([Op::Lt, Op::Eq]))),
                Op::Ge => Some((Op::Or, pair([Op::Gt, Op::Eq]))),
                _ => None,
            }),
            _ => {}
        }
        for (op, operands) in roots.clone() {
            if let (Op::Or, [a, b]) = (op, &operands[..]) {
                roots.push((Op::Implies, vec![self.flattener.negation(a), b.clone()]));
            }
        }
        roots
    }

    /// `(ite test then otherwise)` with the test negated, or split between nested conditionals.
    fn choices(&mut self, test: &Term, then: &Term, otherwise: &Term) -> Vec<Root> {
        let (mut test, mut then, mut otherwise) =
            (self.flattener.flat(test), then.clone(), otherwise.clone());
        let mut roots = Vec::new();
        loop {
            let negation = self.flattener.negation(&test);
            roots.push((Op::Ite, vec![test.clone(), then.clone(), otherwise.clone()]));
            roots.push((Op::Ite, vec![negation, otherwise.clone(), then.clone()]));
            let (junction, first, rest) = match test.as_app() {
                Some((op @ (Op::And | Op::Or), [first, rest @ ..])) => {
                    (op, first.clone(), join(op, rest.to_vec()))
                }
                Some((Op::Eq, pair @ [a, _])) if a.sort().is_numeric() => {
                    (Op::And, Term::app(Op::Le, pair), Term::app(Op::Ge, pair))
                }
                Some((Op::Distinct, pair @ [a, _])) if a.sort().is_numeric() => {
                    (Op::Or, Term::app(Op::Lt, pair), Term::app(Op::Gt, pair))
                }
                _ => return roots,
            };
            let inner = Term::app(Op::Ite, [rest, then.clone(), otherwise.clone()]);
            *(if junction == Op::And { &mut then } else { &mut otherwise }) = inner;
            test = first;
        }
    }
}

fn root(term: &Term) -> Option<Root> {
    term.as_app().map(|(op, operands)| (op, operands.to_vec()))
}

/// A longer list of operands, nested to the left and, where that means the same, to the right.
fn in_pairs(op: Op, operands: &[Term]) -> Vec<Root> {
    let ([first, rest @ ..], [front @ .., last]) = (operands, operands) else { return Vec::new() };
    let left = || (op, vec![Term::app(op, front), last.clone()]);
    let right = || (op, vec![first.clone(), Term::app(op, rest)]);
    match op {
        _ if operands.len() < 3 => Vec::new(),
        // Only short lists get both, which leads to every stretch of the list.
        Op::And | Op::Or | Op::Add | Op::Mul if operands.len() > 12 => vec![right()],
        Op::And | Op::Or | Op::Add | Op::Mul | Op::BvAdd | Op::BvAnd | Op::BvOr => {
            vec![right(), left()]
        }
        Op::Sub => vec![left()],
        _ => Vec::new(),
    }
}
