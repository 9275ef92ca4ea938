//! The operators that can stand at the root of a term without changing its meaning.

use sygus_lang::{Grammar, Op, RuleKind, Sort, Term, Var};

use crate::invariant::readable::normal::{Comparison, Flattener, dual, join, mirrored};

/// The most times that a term is added to itself, in place of a product or a constant.
const MOST_REPEATS: i64 = 32;

/// An operator with its operands.
pub(super) type Root = (Op, Vec<Term>);

pub(super) struct Speller {
    flattener: Flattener,
    /// The grammar's positive integers.
    constants: Vec<i64>,
    /// Terms to compare with themselves, where the grammar lacks `true` or `0`.
    leaves: Vec<Term>,
}

impl Speller {
    pub(super) fn new(grammar: &Grammar, parameters: &[Var]) -> Speller {
        let rules = grammar.nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules);
        let patterns = rules.filter_map(|rule| match &rule.kind {
            RuleKind::Term(pattern) => Some(pattern),
            RuleKind::AnyConstant | RuleKind::AnyVariable => None,
        });
        let mut leaves = Term::subterms_of(patterns);
        leaves.retain(|term| term.as_literal().is_some());
        let constants = leaves.iter().filter_map(small_integer).filter(|n| *n > 0).collect();
        leaves.extend(parameters.iter().map(Var::term));
        Speller { flattener: Flattener::default(), constants, leaves }
    }

    /// Ways to write `term`, its own first.
    pub(super) fn roots(&mut self, term: &Term) -> Vec<Root> {
        let mut roots = Vec::from_iter(root(term));
        match (term.sort(), small_integer(term)) {
            (Sort::Bool, _) => roots.extend(self.formula(term)),
            (_, Some(constant)) => roots.extend(self.constant(constant)),
            _ => roots.extend(arithmetic(term)),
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
        roots.extend(spellings.iter().flatten().filter_map(root));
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

    /// `n` from the grammar's constants and from numbers that are nearer to zero.
    fn constant(&self, n: i64) -> Vec<Root> {
        let pair = |op, a, b| (op, vec![Term::int(a), Term::int(b)]);
        if n < 0 {
            return vec![
                (Op::Neg, vec![Term::int(-n)]),
                pair(Op::Sub, 0, -n),
                pair(Op::Mul, -1, -n),
            ];
        }
        if n == 0 {
            return self.leaves.iter().map(|leaf| (Op::Sub, vec![leaf.clone(); 2])).collect();
        }
        let mut roots = Vec::new();
        for &given in &self.constants {
            if given < n && n / given <= MOST_REPEATS {
                roots.push(pair(Op::Add, given, n - given));
            }
            if n < given && (given - n < n || self.constants.contains(&(given - n))) {
                roots.push(pair(Op::Sub, given, given - n));
            }
            if 1 < given && given < n && n % given == 0 {
                roots.push(pair(Op::Mul, given, n / given));
            }
        }
        roots
    }
}

fn root(term: &Term) -> Option<Root> {
    term.as_app().map(|(op, operands)| (op, operands.to_vec()))
}

fn small_integer(term: &Term) -> Option<i64> {
    term.as_literal()?.as_int()?.to_i64().filter(|n| *n != i64::MIN)
}

fn arithmetic(term: &Term) -> Option<Root> {
    match term.as_app()? {
        (Op::Neg, [operand]) if *term.sort() == Sort::Int => {
            Some((Op::Sub, vec![Term::int(0), operand.clone()]))
        }
        (Op::Mul, [factor, operand]) => {
            let times = small_integer(factor).filter(|n| (2..=MOST_REPEATS).contains(n))?;
            Some((Op::Add, vec![operand.clone(); times as usize]))
        }
        _ => None,
    }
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
