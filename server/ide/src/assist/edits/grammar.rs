//! Writes a level of the built-in ladder into a target, as a grammar of its own.

use sygus_enumerate::{Argument, Class, Ladder, Production};
use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Scope, Sort, TextEdit, Var};

use super::{Taken, new_lines};
use crate::{Action, Effect};

const LINE_WIDTH: usize = 96;

/// An action for each level that adds something, if the target has no grammar.
pub(super) fn levels(analysis: &Analysis, command: Node<'_>) -> Vec<Action> {
    if command.children().any(|part| part.kind() == Kind::Nonterminals) {
        return Vec::new();
    }
    let Some(problem) = analysis.problem() else { return Vec::new() };
    let Some(target) = problem.targets.iter().find(|it| it.span == command.span()) else {
        return Vec::new();
    };
    let (function, constants) = (&target.function, problem.literals());
    let taken = Taken::in_file(analysis);
    // A definition such as `mod` hides the theory's operator from the grammar.
    let is_hidden = |production: &Production| {
        let mut earlier = problem.definitions.iter().filter(|it| it.span.end <= target.span.start);
        production.operator().is_some_and(|op| earlier.any(|it| it.function.name() == op.name()))
    };
    let action = |class: Class| {
        let ladder =
            Ladder::builtin(function.parameters(), function.sort(), &constants, class, false);
        let is_empty = ladder.productions().len() == 0;
        let hides = ladder.productions().any(|(_, production)| is_hidden(production));
        if is_empty || hides || ladder.class(ladder.top()) != class {
            return None;
        }
        let logic = if class >= Class::Polynomials { nonlinear_logic(command) } else { None };
        let mut title = format!("Write out the {class} grammar");
        title.extend(logic.iter().map(|edit| format!(", in logic {}", edit.text)));
        let grammar = new_lines(analysis, target.signature_span.end, &lines(&ladder, &taken));
        let mut edits: Vec<_> = logic.into_iter().chain([grammar]).collect();
        edits.sort_by_key(|edit| edit.span);
        Some(Action { title, effect: Effect::Edit(edits) })
    };
    Class::ALL.into_iter().filter_map(action).collect()
}

/// The edit that lets a file with a linear logic multiply unknowns.
fn nonlinear_logic(command: Node<'_>) -> Option<TextEdit> {
    let set_logic = command.root().children().find(|it| it.kind() == Kind::SetLogic)?;
    let logic = set_logic.children().next()?;
    let text = logic.text().replace("LI", "NI").replace("LRA", "NRA");
    (text != logic.text()).then(|| TextEdit { span: logic.span(), text })
}

/// The two lists of a grammar. Each source of arguments becomes a non-terminal.
fn lines(ladder: &Ladder, taken: &Taken) -> Vec<String> {
    let mut sources = vec![Argument::from(ladder.start())];
    for &argument in ladder.productions().flat_map(|(_, production)| &production.arguments) {
        if !sources.contains(&argument) {
            sources.push(argument);
        }
    }
    let mut taken = Taken(taken.0.clone());
    let holes = (0..).zip(&sources).map(|(position, &source)| {
        let sort = ladder.sort(source.compounds).clone();
        Var::new(taken.fresh(stem(ladder, source)), sort, Scope::NonTerminal(position))
    });
    let holes: Vec<Var> = holes.collect();
    let hole_for = |argument: &Argument| {
        sources.iter().position(|source| source == argument).map(|at| holes[at].term())
    };

    let pairs: Vec<_> = holes.iter().map(|hole| format!("({} {})", hole.name, hole.sort)).collect();
    let mut lines = vec![format!("  ({})", pairs.join(" "))];
    for (position, (&source, hole)) in sources.iter().zip(&holes).enumerate() {
        let opening = if position == 0 { '(' } else { ' ' };
        let mut line = format!("  {opening}({} {} (", hole.name, hole.sort);
        for (count, production) in rules(ladder, source).enumerate() {
            let arguments: Vec<_> = production.arguments.iter().filter_map(hole_for).collect();
            let rule = production.apply(&arguments).to_string();
            if count > 0 && line.len() + rule.len() >= LINE_WIDTH {
                lines.push(std::mem::replace(&mut line, " ".repeat(5)));
            } else if count > 0 {
                line.push(' ');
            }
            line.push_str(&rule);
        }
        lines.push(line + if position + 1 == sources.len() { ")))" } else { "))" });
    }
    lines
}

fn rules(ladder: &Ladder, source: Argument) -> impl Iterator<Item = &Production> {
    let of = |owner, is_leaf| {
        let productions = ladder.productions().map(|(_, production)| production);
        productions.filter(move |it| it.nonterminal == owner && it.arguments.is_empty() == is_leaf)
    };
    of(source.leaves, true).chain(of(source.compounds, false))
}

fn stem(ladder: &Ladder, source: Argument) -> &'static str {
    match ladder.sort(source.compounds) {
        _ if source == ladder.start().into() => "Start",
        _ if source.leaves != source.compounds => "Factor",
        _ if rules(ladder, source).all(|rule| rule.template.as_literal().is_some()) => "Literal",
        Sort::Bool => "Formula",
        _ => "Term",
    }
}
