//! A checked text, indexed for the questions that lints and fixes ask.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::syntax::{Kind, Node, Syntax};
use crate::{Declaration, DeclarationId, DeclarationKind, Names, Reference, Span};

pub(super) struct File<'a> {
    pub(super) text: &'a str,
    pub(super) names: &'a Names,
    /// Everything at the top level.
    pub(super) commands: Vec<Node<'a>>,
    references: OnceCell<Cow<'a, [Reference]>>,
    declarations: OnceCell<FxHashMap<usize, DeclarationId>>,
}

impl<'a> File<'a> {
    pub(super) fn new(syntax: &'a Syntax, names: &'a Names) -> Self {
        let (text, commands) = (syntax.text(), syntax.root().children().collect());
        Self { text, names, commands, references: OnceCell::new(), declarations: OnceCell::new() }
    }

    /// The commands of these kinds.
    pub(super) fn all(&self, kinds: &[Kind]) -> impl Iterator<Item = Node<'a>> {
        self.commands.iter().copied().filter(|command| kinds.contains(&command.kind()))
    }

    pub(super) fn has(&self, kinds: &[Kind]) -> bool {
        self.all(kinds).next().is_some()
    }

    pub(super) fn targets(&self) -> impl Iterator<Item = Node<'a>> {
        self.all(&[Kind::SynthFun, Kind::SynthInv])
    }

    /// Whether the text has a target and says something about it. Until then it is a draft.
    pub(super) fn is_specified(&self) -> bool {
        self.targets().next().is_some()
            && self.has(&[Kind::Constraint, Kind::InvConstraint, Kind::ChcConstraint])
    }

    /// The command that holds the byte at `offset`.
    pub(super) fn command_at(&self, offset: usize) -> Option<Node<'a>> {
        let position = self.commands.partition_point(|command| command.span().end <= offset);
        self.commands.get(position).copied().filter(|command| command.span().start <= offset)
    }

    /// Every use of a name, in source order.
    pub(super) fn references(&self) -> &[Reference] {
        self.references.get_or_init(|| {
            let mut all = Cow::Borrowed(self.names.references());
            if !all.is_sorted_by_key(|reference| reference.span.start) {
                all.to_mut().sort_by_key(|reference| reference.span.start);
            }
            all
        })
    }

    pub(super) fn references_in(&self, span: Span) -> &[Reference] {
        let all = self.references();
        let position = |offset| all.partition_point(|reference| reference.span.start < offset);
        &all[position(span.start)..position(span.end)]
    }

    /// What the name at `span` refers to, unless it is built in or unknown.
    pub(super) fn meaning(&self, span: Span) -> Option<&'a Declaration> {
        let reference = self.references_in(span).first().filter(|found| found.span == span)?;
        Some(&self.names[reference.declaration])
    }

    /// The command that declares the global name which is used at `name`.
    pub(super) fn declaring_command(&self, name: Node) -> Option<Node<'a>> {
        self.command_at(self.meaning(name.span())?.span.start)
    }

    /// What a command or a non-terminal declares with its first part.
    pub(super) fn declared_by(&self, form: Node) -> Option<DeclarationId> {
        let by_start = self.declarations.get_or_init(|| {
            let is_bound =
                |kind| matches!(kind, DeclarationKind::Local | DeclarationKind::Parameter);
            let wanted = self.names.declarations().filter(|(_, found)| !is_bound(found.kind));
            wanted.map(|(id, found)| (found.span.start, id)).collect()
        });
        by_start.get(&form.children().next()?.span().start).copied()
    }
}

/// The name that a command, a parameter or a non-terminal begins with, without bars.
pub(super) fn name_of(form: Node<'_>) -> &str {
    form.children().next().map_or("", Node::name)
}

/// The `(NAME SORT)` pairs of a function's command.
pub(super) fn parameters(function: Node<'_>) -> Vec<Node<'_>> {
    let list = function.children().nth(1).filter(|list| list.kind() == Kind::SortedVariables);
    list.into_iter().flat_map(Node::children).collect()
}
