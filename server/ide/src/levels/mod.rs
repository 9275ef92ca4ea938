//! The ladder in the editor: each rule's level, and advice on the level that overfits.

pub(crate) mod overfitting;
mod pruning;

use sygus_enumerate::{Ladder, rule_classes};
use sygus_lang::syntax::Kind;
use sygus_lang::{Analysis, Rule, RuleKind, Target};

use crate::Hint;

/// A grammar with more rules gets no ladder here, where one is built for each keystroke.
const MOST_RULES: usize = 500;

/// The problem of a longer text is not built just for hints.
const MOST_HINTED_BYTES: usize = 128 * 1024;

/// The level of each rule that applies something, in grammars that have several levels.
pub(crate) fn hints(analysis: &Analysis) -> Vec<Hint> {
    let syntax = analysis.syntax();
    let mut parts = syntax.root().children().flat_map(|command| command.children());
    if syntax.text().len() > MOST_HINTED_BYTES || !parts.any(|it| it.kind() == Kind::Nonterminals) {
        return Vec::new();
    }
    let targets = analysis.problem().into_iter().flat_map(|problem| &problem.targets);
    targets.filter_map(rule_hints).flatten().collect()
}

fn rule_hints(target: &Target) -> Option<Vec<Hint>> {
    let grammar = target.grammar.as_ref()?;
    let ladder = own_ladder(target).filter(|ladder| ladder.levels().count() > 1)?;
    let rules = grammar.nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules);
    let applies = |rule: &Rule| matches!(&rule.kind, RuleKind::Term(it) if it.size() > 1);
    let classed = rules.zip(rule_classes(grammar).concat()).filter(|(rule, _)| applies(rule));
    let hints = classed.filter_map(|(rule, class)| {
        let level = ladder.levels().find(|&level| ladder.class(level) >= class)?;
        let setting = ladder.class(level).name().to_lowercase();
        let tooltip = format!("A search uses this rule from the level `{setting}` up.");
        let label = ladder.name(level).into();
        Some(Hint { offset: rule.span.end, label, tooltip: Some(tooltip) })
    });
    Some(hints.collect())
}

/// The ladder of the target's grammar, if it has one of moderate size.
fn own_ladder(target: &Target) -> Option<Ladder> {
    let rules: usize = target.grammar.as_ref()?.nonterminals.iter().map(|it| it.rules.len()).sum();
    if rules > MOST_RULES { None } else { Ladder::from_grammar(target, &[]) }
}
