//! Takes the rules above a level out of a grammar, with all that depended on them.

use sygus_enumerate::{Class, rule_classes};
use sygus_lang::syntax::Kind;
use sygus_lang::{Analysis, Grammar, Rule, RuleKind, Span, Target, Term, TextEdit};

/// The edits that leave `target` the rules up to `top`. Nothing if those derive no term.
pub(super) fn up_to(analysis: &Analysis, target: &Target, top: Class) -> Option<Vec<TextEdit>> {
    let grammar = target.grammar.as_ref()?;
    let kept = usable_rules(grammar, top);
    if kept.first()?.is_empty() {
        return None;
    }
    let reached = reached(&kept);
    let command = analysis.syntax().root().children().find(|it| it.span() == target.span)?;
    let lists = command.children().filter(|part| part.kind() == Kind::Nonterminals);
    let entries: Vec<_> = lists.flat_map(|list| list.children()).collect();
    let mut spans = Vec::new();
    for ((nonterminal, kept), reached) in grammar.nonterminals.iter().zip(&kept).zip(reached) {
        if reached {
            let rules = nonterminal.rules.iter().map(|rule| rule.span);
            spans.extend(rules.filter(|span| kept.iter().all(|rule| rule.span != *span)));
        } else {
            let own = entries.iter().filter(|entry| {
                entry.children().next().is_some_and(|name| nonterminal.name == name.name())
            });
            spans.extend(own.map(|entry| entry.span()));
        }
    }
    spans.sort();
    Some(deletions(analysis.syntax().text(), spans))
}

/// For each non-terminal, its rules up to `top` that derive a term without any higher rule.
fn usable_rules(grammar: &Grammar, top: Class) -> Vec<Vec<&Rule>> {
    let mut pending = Vec::new();
    let classed = grammar.nonterminals.iter().zip(rule_classes(grammar));
    for (owner, (nonterminal, classes)) in classed.enumerate() {
        let low = nonterminal.rules.iter().zip(classes).filter(|(_, class)| *class <= top);
        pending.extend(low.map(|(rule, _)| (owner, rule, mentioned(rule))));
    }
    let mut usable = vec![Vec::new(); grammar.nonterminals.len()];
    while let Some(ready) =
        pending.iter().position(|(_, _, needs)| needs.iter().all(|&it| !usable[it].is_empty()))
    {
        let (owner, rule, _) = pending.swap_remove(ready);
        usable[owner].push(rule);
    }
    usable
}

/// For each non-terminal, whether `rules` lead to it from the start symbol.
fn reached(rules: &[Vec<&Rule>]) -> Vec<bool> {
    let (mut reached, mut pending) = (vec![false; rules.len()], vec![0]);
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut reached[next], true) {
            pending.extend(rules[next].iter().flat_map(|rule| mentioned(rule)));
        }
    }
    reached
}

/// The non-terminals in a rule.
fn mentioned(rule: &Rule) -> Vec<usize> {
    let RuleKind::Term(term) = &rule.kind else { return Vec::new() };
    term.subterms().iter().filter_map(Term::as_hole).collect()
}

/// Deletes list items, given in order, with the space that set them apart.
fn deletions(text: &str, items: Vec<Span>) -> Vec<TextEdit> {
    let mut runs: Vec<Span> = Vec::new();
    for item in items {
        match runs.last_mut() {
            Some(run) if text[run.end..item.start].trim().is_empty() => run.end = item.end,
            _ => runs.push(item),
        }
    }
    let delete = |run: Span| {
        let (before, after) = (text[..run.start].trim_end(), &text[run.end..]);
        let may_end_in_comment =
            before.rsplit(['\n', '\r']).next().is_some_and(|it| it.contains(';'));
        let is_spaced = before.len() < run.start;
        let span = if before.ends_with('(') || (may_end_in_comment && is_spaced) {
            Span::new(run.start, text.len() - after.trim_start().len())
        } else if after.starts_with(|next: char| next == ')' || next.is_whitespace()) {
            Span::new(before.len(), run.end)
        } else {
            run
        };
        // Without a space, the neighbours in `x(+ I I)y` would become one name.
        let joins = span == run && !before.ends_with('(') && !after.starts_with(')');
        TextEdit { span, text: if joins { " ".into() } else { String::new() } }
    };
    runs.into_iter().map(delete).collect()
}
