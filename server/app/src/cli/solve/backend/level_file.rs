//! A problem with its grammar cut down to one level.

use sygus_enumerate::{Class, Ladder};
use sygus_ide::{Effect, JobState};
use sygus_lang::{Analysis, Grammar, NonTerminal, Quoted, Rule, Span, Target, TextEdit, Value};

/// The text of a version 2.1 `document` at `level`, unless that level cannot be written.
pub(super) fn at(level: Class, mut document: sygus_lang::Document) -> Option<String> {
    let analysis = document.analyze();
    let problem = analysis.problem()?;
    let target = problem.targets.first()?;
    let edits = match &target.grammar {
        None => built_in(&analysis, target, level)?,
        Some(grammar) => {
            let lists = own(analysis.syntax().text(), target, grammar, &problem.literals(), level);
            vec![TextEdit::replace(Span::new(target.signature_span.end, target.span.end), lists)]
        }
    };
    for edit in edits.iter().rev() {
        document.edit(edit.span.range(), &edit.text);
    }
    Some(document.text().into())
}

/// The edits of the editor's own action, which also widens the logic where it must.
fn built_in(analysis: &Analysis, target: &Target, level: Class) -> Option<Vec<TextEdit>> {
    let title = format!("Write out the {level} grammar");
    let actions = sygus_ide::actions(analysis, &JobState::default(), target.name_span);
    actions.into_iter().find_map(|action| match action.effect {
        Effect::Edit(edits) if action.title.starts_with(&title) => Some(edits),
        _ => None,
    })
}

/// The end of the target's command, with the rules that derive something within `level`.
fn own(text: &str, target: &Target, grammar: &Grammar, literals: &[Value], level: Class) -> String {
    let derives_something = |owner: &NonTerminal, rule: &Rule| {
        let mut probe = grammar.clone();
        probe.nonterminals.push(NonTerminal { rules: vec![rule.clone()], ..owner.clone() });
        let probe = Target { grammar: Some(probe), ..target.clone() };
        Ladder::from_nonterminal(&probe, grammar.nonterminals.len(), literals).is_some_and(|all| {
            let ladder = all.up_to(level);
            ladder.productions().any(|(_, production)| production.nonterminal == ladder.start())
        })
    };
    let (mut names, mut groups) = (String::new(), String::new());
    for owner in &grammar.nonterminals {
        let kept = owner.rules.iter().filter(|rule| derives_something(owner, rule));
        let rules: Vec<&str> = kept.map(|rule| &text[rule.span.range()]).collect();
        if !rules.is_empty() {
            let head = format!("{} {}", Quoted(&owner.name), owner.sort);
            names += &format!("({head})");
            groups += &format!("({head} ({}))", rules.join(" "));
        }
    }
    format!("\n  ({names})\n  ({groups}))")
}
