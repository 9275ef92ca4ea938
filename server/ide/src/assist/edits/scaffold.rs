//! Writes `pre`, `trans`, `post` and the `inv-constraint` for a `synth-inv` that has none.

use sygus_lang::lines::after_comment;
use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Quoted};

use super::{Taken, new_lines};
use crate::{Action, Effect};

pub(super) fn conditions(analysis: &Analysis, target: Node<'_>) -> Option<Action> {
    let mut errors = analysis.diagnostics.iter().filter(|found| found.is_error());
    if target.kind() != Kind::SynthInv
        || target.is_unclosed()
        || errors.any(|error| target.span().range().contains(&error.span.start))
    {
        return None;
    }
    let mut parts = target.children();
    let (name, list) = (parts.next()?, parts.next()?);
    let constrains = |command: Node| match command.kind() {
        Kind::InvConstraint => command.children().next().is_some_and(|it| it.name() == name.name()),
        kind => kind == Kind::ChcConstraint,
    };
    if target.root().children().any(constrains) {
        return None;
    }

    let mut variables = Taken(list.descendants().map(|node| node.name().into()).collect());
    let (mut state, mut next, mut unchanged) = (Vec::new(), Vec::new(), Vec::new());
    for pair in list.children() {
        let (variable, sort) = (pair.children().next()?, pair.children().nth(1)?.text());
        let primed = Quoted(&variables.fresh(&format!("{}!", variable.name()))).to_string();
        state.push(format!("({} {sort})", variable.text()));
        next.push(format!("({primed} {sort})"));
        unchanged.push(format!("(= {primed} {})", variable.text()));
    }
    let step = match &unchanged[..] {
        [] => "true".into(),
        [only] => only.clone(),
        all => format!("(and {})", all.join(" ")),
    };
    let (both, state) = ([&state[..], &next].concat().join(" "), state.join(" "));
    let mut taken = Taken::in_file(analysis);
    let [pre, trans, post] = ["pre", "trans", "post"].map(|stem| taken.fresh(stem));
    let lines = [
        format!("(define-fun {pre} ({state}) Bool true)"),
        format!("(define-fun {trans} ({both}) Bool {step})"),
        format!("(define-fun {post} ({state}) Bool true)"),
        format!("(inv-constraint {} {pre} {trans} {post})", name.text()),
    ];
    let end = after_comment(analysis.syntax().text(), target.span().end);
    let edit = new_lines(analysis, end, &lines);
    let title = "Scaffold pre, trans and post".into();
    Some(Action { title, effect: Effect::Edit(vec![edit]) })
}
