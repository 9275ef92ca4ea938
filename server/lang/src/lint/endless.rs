//! A non-terminal that derives no finite expression.

use super::grammar::{Graph, sources};
use super::{File, Survey};
use crate::{Code, Diagnostic};

pub(super) fn lint(_: &File, survey: &Survey) -> Vec<Diagnostic> {
    survey.grammars.iter().flat_map(warnings).collect()
}

fn warnings(graph: &Graph) -> Vec<Diagnostic> {
    let mut excused = productive(graph);
    let mut users = vec![Vec::new(); excused.len()];
    for (owner, used) in graph.successors.iter().enumerate() {
        excused[owner] |= !graph.reachable[owner];
        used.iter().for_each(|&used| users[used].push(owner));
    }
    let warn = |position: usize| {
        let name = graph.grammar.groups[position].children().next()?;
        let message = format!(
            "`{}` derives no finite expression; give it a rule that ends, such as a constant",
            name.text()
        );
        Some(Diagnostic::warning(Code::EndlessNonterminal, name.span(), message))
    };
    sources(&users, &excused).into_iter().filter_map(warn).collect()
}

/// For each non-terminal, whether it has a rule whose non-terminals are all productive.
fn productive(graph: &Graph) -> Vec<bool> {
    let mut productive = vec![false; graph.successors.len()];
    let mut waiting = vec![Vec::new(); productive.len()];
    for (rule, (_, used)) in graph.rules.iter().enumerate() {
        used.iter().for_each(|&used| waiting[used].push(rule));
    }
    let mut lacking: Vec<_> = graph.rules.iter().map(|(_, used)| used.len()).collect();
    let mut ready: Vec<_> = (0..lacking.len()).filter(|&rule| lacking[rule] == 0).collect();
    while let Some(rule) = ready.pop() {
        let owner = graph.rules[rule].0;
        productive[owner] = true;
        for rule in std::mem::take(&mut waiting[owner]) {
            lacking[rule] -= 1;
            ready.extend((lacking[rule] == 0).then_some(rule));
        }
    }
    productive
}
