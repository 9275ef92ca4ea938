//! Ranks a grammar's rules by their operators, and by the bodies of the functions that they call.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Function, Grammar, Kind, Op, RuleKind, Term, grow_stack};

use super::Class;
use super::family::Family;

/// The most expressive operator of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) family: Family,
    pub(super) operator: Option<Op>,
}

impl Rank {
    pub(super) const LEAF: Rank = Rank { family: Family::Equalities, operator: None };

    /// The rank of `op`, when `varying` of its arguments are not constants.
    pub(super) fn of(op: Op, varying: usize) -> Rank {
        Rank { family: Family::of(op, varying), operator: Some(op) }
    }
}

/// The class of each rule of each non-terminal, in the grammar's order.
pub fn rule_classes(grammar: &Grammar) -> Vec<Vec<Class>> {
    let mut ranker = Ranker::new(grammar);
    let mut class_of = |rule: &RuleKind| match rule {
        RuleKind::Term(term) => ranker.rule(term).family.class(),
        RuleKind::AnyConstant | RuleKind::AnyVariable => Class::Equalities,
    };
    (grammar.nonterminals.iter())
        .map(|nonterminal| nonterminal.rules.iter().map(|rule| class_of(&rule.kind)).collect())
        .collect()
}

/// Calls are summarised, since inlining nested definitions can take exponential space.
pub(super) struct Ranker {
    varies: Vec<bool>,
    /// By function, and by which of its arguments vary.
    calls: FxHashMap<(Function, Vec<bool>), Rank>,
}

impl Ranker {
    pub(super) fn new(grammar: &Grammar) -> Ranker {
        Ranker { varies: varying_nonterminals(grammar), calls: FxHashMap::default() }
    }

    pub(super) fn rule(&mut self, rule: &Term) -> Rank {
        self.term(rule, &FxHashSet::default())
    }

    /// `fixed` holds the parameters that stand for constants.
    fn term(&mut self, whole: &Term, fixed: &FxHashSet<Term>) -> Rank {
        let mut varying = FxHashSet::default();
        let mut rank = Rank::LEAF;
        for term in whole.subterms() {
            let arguments: Vec<_> = term.children().iter().map(|c| varying.contains(c)).collect();
            let count = arguments.iter().filter(|varies| **varies).count();
            rank = rank.max(match term.kind() {
                Kind::App(op, _) => Rank::of(*op, count),
                Kind::Call(function, _) => self.call(function, arguments),
                _ => Rank::LEAF,
            });
            if count > 0 || (is_varying_leaf(&term, &self.varies) && !fixed.contains(&term)) {
                varying.insert(term);
            }
        }
        rank
    }

    fn call(&mut self, function: &Function, varying: Vec<bool>) -> Rank {
        let Some(body) = function.definition() else { return Rank::LEAF };
        let key = (function.clone(), varying);
        if let Some(&known) = self.calls.get(&key) {
            return known;
        }
        let parameters = function.parameters().iter().zip(&key.1);
        let fixed = parameters.filter(|(_, varies)| !**varies).map(|(it, _)| it.term()).collect();
        let rank = grow_stack(|| self.term(body, &fixed));
        self.calls.insert(key, rank);
        rank
    }
}

/// For each non-terminal, whether it may derive a term with a variable.
fn varying_nonterminals(grammar: &Grammar) -> Vec<bool> {
    let mut varies = vec![false; grammar.nonterminals.len()];
    loop {
        let rule_varies = |rule: &RuleKind| match rule {
            RuleKind::Term(term) => term.subterms().iter().any(|t| is_varying_leaf(t, &varies)),
            RuleKind::AnyVariable => true,
            RuleKind::AnyConstant => false,
        };
        let next: Vec<bool> = (grammar.nonterminals.iter())
            .map(|nonterminal| nonterminal.rules.iter().any(|rule| rule_varies(&rule.kind)))
            .collect();
        if next == varies {
            return varies;
        }
        varies = next;
    }
}

fn is_varying_leaf(term: &Term, varies: &[bool]) -> bool {
    term.as_hole().map_or(term.as_var().is_some(), |nonterminal| varies[nonterminal])
}
