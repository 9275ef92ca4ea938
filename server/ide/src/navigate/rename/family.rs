//! Names that are made from one another, and so are renamed together.

use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Declaration, DeclarationId, DeclarationKind, Span};

use crate::navigate::occurrences::name_at;

pub(super) const CANDIDATE: &str = ".candidate";

/// A variable and its next state, a target and its candidate, or a name alone.
pub(super) struct Family<'a> {
    /// The declaration that the others are named after.
    pub(super) head: &'a Declaration,
    /// The head's name.
    pub(super) stem: &'a str,
    pub(super) members: Vec<DeclarationId>,
}

impl<'a> Family<'a> {
    pub(super) fn of(analysis: &'a Analysis, id: DeclarationId) -> Self {
        let own = &analysis.names[id];
        let pair = pair_by_name(analysis, own).or_else(|| pair_by_position(analysis, own));
        let [head, follower] = pair.unwrap_or([own; 2]);
        // `declare-primed-var` declares two names in one place.
        let all = analysis.names.declarations();
        let members = all.filter(|(_, it)| it.span == head.span || it.span == follower.span);
        let members = members.map(|(id, _)| id).collect();
        Self { head, stem: name_at(analysis, head.span), members }
    }

    /// What a member's name has before and after the stem.
    pub(super) fn affixes<'n>(&self, name: &'n str) -> (&'n str, &'n str) {
        let suffixed = name.strip_prefix(self.stem).map(|after| ("", after));
        suffixed.unwrap_or_else(|| (name.strip_suffix(self.stem).unwrap_or_default(), ""))
    }
}

fn pair_by_name<'a>(analysis: &'a Analysis, own: &'a Declaration) -> Option<[&'a Declaration; 2]> {
    use DeclarationKind::*;
    let follows = |[head, follower]: &[&Declaration; 2]| {
        let suffix = match (head.kind, follower.kind) {
            (Target, Function) => CANDIDATE,
            (Universal, Universal) => "!",
            (Parameter, Parameter) | (Local, Local) if head.scope == follower.scope => "!",
            _ => return false,
        };
        name_at(analysis, follower.span).strip_suffix(suffix) == Some(name_at(analysis, head.span))
    };
    let others = analysis.names.declarations();
    others.flat_map(|(_, other)| [[own, other], [other, own]]).find(follows)
}

/// `trans` takes the state and then the next. Names that share nothing, such as `a` and `b`, were
/// chosen one by one and stay apart; `x` and `x_next` do not.
fn pair_by_position<'a>(
    analysis: &'a Analysis,
    own: &'a Declaration,
) -> Option<[&'a Declaration; 2]> {
    let commands = || analysis.syntax().root().children();
    let holds = |command: &Node<'_>| command.span().touches(own.span.start);
    let mut parts = commands().filter(|it| it.kind() == Kind::DefineFun).find(holds)?.children();
    let (function, list) = (parts.next()?.name(), parts.next()?);
    let constraints = commands().filter(|it| it.kind() == Kind::InvConstraint);
    constraints.filter_map(|it| it.children().nth(2)).find(|trans| trans.name() == function)?;

    let parameters: Vec<_> = list.children().filter_map(|it| it.children().next()).collect();
    let (state, next) = parameters.split_at(parameters.len() / 2);
    let mut pairs = state.iter().zip(next).filter(|_| state.len() == next.len());
    let (now, then) =
        pairs.find(|(now, then)| now.span() == own.span || then.span() == own.span)?;
    let declared =
        |span: Span| analysis.names.declarations().map(|(_, it)| it).find(|it| it.span == span);
    let is_derived = then.name().starts_with(now.name()) || then.name().ends_with(now.name());
    is_derived.then_some([declared(now.span())?, declared(then.span())?])
}
