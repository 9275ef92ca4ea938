//! What a term weighs: the sums of its rules' weights, for each way to derive it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use sygus_lang::{Grammar, Int, Rule, RuleKind, Target, Term, Var, Weight, grow_stack};

use super::derives::{children_under, is_constant};
use super::from_grammar::MAX_RULE_NODES;
use super::production::is_shared_hole;

/// An ambiguous grammar can give one term any number of weights.
const MOST_SUMS: usize = 64;

type Sums = BTreeSet<Vec<Int>>;

/// The weights of the derivations of a term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weighings {
    /// Each has one sum for every weight that was asked about, and belongs to some derivation.
    pub sums: BTreeSet<Vec<Int>>,
    /// Whether no derivation has other sums.
    pub is_complete: bool,
}

/// Adds up `weights` over each derivation of `term`. Without a grammar there is none to go by.
pub fn weigh(target: &Target, term: &Term, weights: &[Weight]) -> Weighings {
    let Some(grammar) = target.grammar.as_ref().filter(|g| !g.nonterminals.is_empty()) else {
        return Weighings { sums: Sums::new(), is_complete: false };
    };
    let (parameters, is_complete) = (target.function.parameters(), !grammar.is_partial);
    let mut scale = Scale { grammar, parameters, weights, known: Default::default(), is_complete };
    Weighings { sums: scale.sums(0, term), is_complete: scale.is_complete }
}

struct Scale<'a> {
    grammar: &'a Grammar,
    parameters: &'a [Var],
    weights: &'a [Weight],
    /// `None` while it is being worked out. Only a cycle of unit rules asks again.
    known: FxHashMap<(usize, Term), Option<Sums>>,
    is_complete: bool,
}

impl Scale<'_> {
    fn sums(&mut self, nonterminal: usize, term: &Term) -> Sums {
        let key = (nonterminal, term.clone());
        if let Some(known) = self.known.get(&key) {
            self.is_complete &= known.is_some();
            return known.clone().unwrap_or_default();
        }
        self.known.insert(key.clone(), None);
        let own = &self.grammar.nonterminals[nonterminal];
        let mut all = Sums::new();
        for rule in own.rules.iter().filter(|_| own.sort == *term.sort()) {
            all.extend(grow_stack(|| self.by_rule(rule, term)));
        }
        self.known.insert(key, Some(all.clone()));
        all
    }

    fn by_rule(&mut self, rule: &Rule, term: &Term) -> Sums {
        let mut parts = Vec::new();
        let applies = match &rule.kind {
            RuleKind::Term(pattern) if pattern.size() > MAX_RULE_NODES => {
                self.is_complete = false;
                false
            }
            RuleKind::Term(pattern) => split(pattern, term, &mut parts),
            RuleKind::AnyConstant => is_constant(term),
            RuleKind::AnyVariable => term.as_var().is_some_and(|v| self.parameters.contains(v)),
        };
        if !applies {
            return Sums::new();
        }
        let amount = |weight: &Weight| {
            let stated = rule.weights.iter().find(|(name, _)| *name == weight.name);
            stated.map_or(&weight.default, |(_, amount)| amount).clone()
        };
        let mut sums = Sums::from([self.weights.iter().map(amount).collect()]);
        for (nonterminal, part) in parts.iter().filter_map(|(h, p)| Some((h.as_hole()?, p))) {
            let more = self.sums(nonterminal, part);
            let pairs = sums.iter().flat_map(|a| more.iter().map(move |b| a.iter().zip(b)));
            let added: Sums = pairs.map(|pair| pair.map(|(a, b)| a + b).collect()).collect();
            self.is_complete &= added.len() <= MOST_SUMS;
            sums = added.into_iter().take(MOST_SUMS).collect();
        }
        sums
    }
}

/// Pairs each hole of `pattern` with its part of `term`, and says whether the rest agrees.
fn split(pattern: &Term, term: &Term, parts: &mut Vec<(Term, Term)>) -> bool {
    if pattern.as_hole().is_none() {
        return children_under(pattern, term).is_some_and(|children| {
            let mut pairs = pattern.children().iter().zip(&children);
            grow_stack(|| pairs.all(|(pattern, child)| split(pattern, child, parts)))
        });
    }
    if let Some((_, chosen)) =
        parts.iter().find(|(hole, _)| hole == pattern && is_shared_hole(hole))
    {
        return chosen == term;
    }
    parts.push((pattern.clone(), term.clone()));
    true
}
