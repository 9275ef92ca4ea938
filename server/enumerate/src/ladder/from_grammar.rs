//! The ladder of a grammar given in the file.

use rustc_hash::FxHashSet;
use sygus_lang::{Grammar, RuleKind, Sort, Target, Term, Value, Var, grow_stack};

use super::constants::literals;
use super::production::{hole, is_shared_hole};
use super::rank::Ranker;
use super::{Draft, Ladder, NonTerminalId, Production};

/// Nested `let`s can make a short rule exponentially large as a tree. Such a rule is left out.
pub(super) const MAX_RULE_NODES: u32 = 4096;

impl Ladder {
    /// The ladder of `target`'s own grammar, if it has one, with levels from the classes of its
    /// operators. `(Constant S)` stands for 0, 1 and those of `constants` that have sort `S`.
    pub fn from_grammar(target: &Target, constants: &[Value]) -> Option<Ladder> {
        Ladder::from_nonterminal(target, 0, constants)
    }

    /// As [`Ladder::from_grammar`], with the non-terminal at position `start` as the start symbol.
    pub fn from_nonterminal(target: &Target, start: usize, constants: &[Value]) -> Option<Ladder> {
        let grammar = target.grammar.as_ref().filter(|g| start < g.nonterminals.len())?;
        let parameters = target.function.parameters();
        let mut ranker = Ranker::new(grammar);
        let mut draft = Draft {
            parameters: parameters.to_vec(),
            sorts: grammar.nonterminals.iter().map(|n| n.sort.clone()).collect(),
            start: resolve_alias(grammar, start),
            productions: Vec::new(),
            is_whole_grammar: !grammar.is_partial,
            is_linear: false,
        };
        for (index, nonterminal) in grammar.nonterminals.iter().enumerate() {
            let (id, sort) = (NonTerminalId(index as u32), &nonterminal.sort);
            for rule in alternatives(grammar, index) {
                let right_sides = match rule {
                    RuleKind::Term(term) if term.size() > MAX_RULE_NODES => {
                        draft.is_whole_grammar = false;
                        continue;
                    }
                    RuleKind::Term(term) => vec![term.clone()],
                    RuleKind::AnyVariable => {
                        parameters.iter().filter(|p| p.sort == *sort).map(Var::term).collect()
                    }
                    RuleKind::AnyConstant => {
                        draft.is_whole_grammar &= *sort == Sort::Bool;
                        literals(sort, constants)
                    }
                };
                for right_side in right_sides {
                    let mut holes = Vec::new();
                    let template = number_holes(&right_side, &mut holes);
                    let sources = holes.iter().filter_map(Term::as_hole);
                    let arguments = sources.map(|at| resolve_alias(grammar, at).into()).collect();
                    let rank = ranker.rule(&right_side);
                    draft.productions.push(Production::new(id, template, arguments, rank));
                }
            }
        }
        Some(Ladder::assemble(draft))
    }
}

/// The rules of a non-terminal, with each unit rule replaced by the rules that it leads to.
pub(super) fn alternatives(grammar: &Grammar, nonterminal: usize) -> Vec<&RuleKind> {
    let mut seen = FxHashSet::from_iter([nonterminal]);
    let rules_of = |index: usize| grammar.nonterminals[index].rules.iter().rev().map(|r| &r.kind);
    let (mut pending, mut found) = (Vec::from_iter(rules_of(nonterminal)), Vec::new());
    while let Some(rule) = pending.pop() {
        match unit(rule) {
            Some(next) if seen.insert(next) => pending.extend(rules_of(next)),
            Some(_) => {}
            None => found.push(rule),
        }
    }
    found
}

/// The non-terminal that `rule` consists of.
fn unit(rule: &RuleKind) -> Option<usize> {
    match rule {
        RuleKind::Term(term) => term.as_hole(),
        RuleKind::AnyConstant | RuleKind::AnyVariable => None,
    }
}

/// Follows non-terminals whose only rule is another, so that their terms are not built twice.
fn resolve_alias(grammar: &Grammar, nonterminal: usize) -> NonTerminalId {
    let next = |&index: &usize| match &grammar.nonterminals[index].rules[..] {
        [only] => unit(&only.kind),
        _ => None,
    };
    let chain = std::iter::successors(Some(nonterminal), next).take(grammar.nonterminals.len());
    NonTerminalId(chain.last().unwrap_or(nonterminal) as u32)
}

/// Gives each occurrence of a non-terminal in `rule` a hole of its own, unless a `let` shares it.
fn number_holes(rule: &Term, holes: &mut Vec<Term>) -> Term {
    if rule.as_hole().is_some() {
        let earlier = holes.iter().position(|other| other == rule && is_shared_hole(rule));
        holes.extend(earlier.is_none().then(|| rule.clone()));
        return hole(earlier.unwrap_or(holes.len() - 1), rule.sort());
    }
    let children = rule.children().iter();
    grow_stack(|| rule.with_children(children.map(|child| number_holes(child, holes)).collect()))
}
