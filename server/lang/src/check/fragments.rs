//! Texts that are read in the scope of another: an answer, or a single term.

use super::{Checker, DeclarationKind, Globals, Lower, Place};
use crate::syntax::{Kind, Node, Syntax};
use crate::{Answer, Code, Diagnostic, Problem, Span, Term};

/// Checks an answer. Definitions that name no target may serve the later ones.
pub(crate) fn answer(text: &str, problem: &Problem) -> Result<Answer, Vec<Diagnostic>> {
    let Problem { targets, globals, objectives, .. } = problem;
    let syntax = Syntax::parse(text.to_owned());
    let items: Vec<Node> = syntax.root().children().collect();
    // Commands do not nest, so the parentheses around a response are nodes of their own.
    // The response to `optimize-synth` has the objectives' values first.
    let values = usize::from(!objectives.is_empty());
    let is_bare =
        |list: &Node| list.kind() == Kind::UnknownCommand && list.children().count() <= values;
    let items = match &items[..] {
        [empty] if is_bare(empty) => &[],
        [open, inner @ ..] if is_bare(open) && open.is_unclosed() => match inner {
            [inner @ .., close] if close.kind() == Kind::Unopened => inner,
            [.., last] if last.is_unclosed() => inner,
            _ => &items,
        },
        all => all,
    };
    let mut checker = Checker::new(globals.without_errors(), Lower::Yes);
    let mut definitions = vec![None; targets.len()];
    checker.top_level(items, |checker, command| {
        let checked = checker.expect(command, Kind::DefineFun, "a `define-fun`");
        let Some((name, own)) = checked.and_then(|_| checker.definition(command, Place::Solution))
        else {
            return checker.declare_unknown(command.children().next());
        };
        match targets.iter().position(|target| target.function.name() == name.name()) {
            Some(position) if definitions[position].is_some() => checker.duplicate(name),
            Some(position) => {
                checker.solves(name, &own.function, &targets[position].function);
                definitions[position] = Some(own.function);
            }
            None => checker.declare_function(DeclarationKind::Function, name, &own.function),
        }
    });
    if !checker.has_errors() {
        for (target, _) in targets.iter().zip(&definitions).filter(|(_, own)| own.is_none()) {
            let message = format!("the answer does not define `{}`", target.function.name());
            checker.error(Code::MissingDefinition, Span::default(), message);
        }
    }
    if checker.has_errors() {
        return Err(checker.diagnostics);
    }
    Ok(Answer { definitions: definitions.into_iter().flatten().collect() })
}

/// Checks one term of any sort.
pub(crate) fn term(text: &str, globals: &Globals) -> Result<Term, Vec<Diagnostic>> {
    // The grammar has terms only inside commands.
    const OPENING: &str = "(assume ";
    let syntax = Syntax::parse(format!("{OPENING}{text}\n)"));
    let items: Vec<Node> = syntax.root().children().collect();
    let mut checker = Checker::new(globals.without_errors(), Lower::Yes);
    let mut term = None;
    match items[..] {
        [command] if !command.is_unclosed() && command.children().count() == 1 => {
            checker.top_level(&items, |checker, command| {
                term = command.children().next().and_then(|body| checker.term(body)?.term);
            });
        }
        _ => {
            let message = "expected one term, with balanced parentheses";
            checker.error(Code::Malformed, syntax.root().span(), message);
        }
    }
    if let Some(term) = term.filter(|_| !checker.has_errors()) {
        return Ok(term);
    }
    let unwrap = |span: &mut Span| {
        let moved = |offset: usize| offset.saturating_sub(OPENING.len()).min(text.len());
        *span = Span::new(moved(span.start), moved(span.end));
    };
    for diagnostic in &mut checker.diagnostics {
        unwrap(&mut diagnostic.span);
        let edits = diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        edits.for_each(|edit| unwrap(&mut edit.span));
    }
    Err(checker.diagnostics)
}
