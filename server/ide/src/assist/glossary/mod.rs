//! A line on each built-in word, for hover, completion and signature help alike.

mod forms;
mod logics;
mod operators;

use std::sync::LazyLock;

use sygus_lang::syntax::{Kind, Node};

use super::cursor::reserved_word;
use super::usage::Usage;

pub(super) use logics::{LOGICS, Logic, Theory};

/// A [`Usage`] as text, and a sentence in Markdown.
type Row = (&'static str, &'static str);

/// Where a word may stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Command,
    /// A reserved word that opens a term.
    TermForm,
    /// A reserved word that opens a grammar's rule.
    RuleForm,
    Sort,
    Operator,
}

/// A built-in word.
pub(super) struct Entry {
    pub(super) role: Role,
    /// `None` for an older word, which is explained but never suggested.
    pub(super) theory: Option<Theory>,
    pub(super) usage: Usage,
    pub(super) line: &'static str,
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let sections = forms::SECTIONS.iter().chain(operators::SECTIONS);
    let entries = sections.flat_map(|&(role, theory, rows)| {
        rows.iter().map(move |&(text, line)| Entry {
            role,
            theory,
            usage: Usage::parse(text),
            line,
        })
    });
    entries.collect()
});

/// The words of a role, the commoner first.
pub(super) fn entries(role: Role) -> impl Iterator<Item = &'static Entry> {
    ENTRIES.iter().filter(move |entry| entry.role == role)
}

pub(super) fn find(role: Role, name: &str) -> Option<&'static Entry> {
    entries(role).find(|entry| entry.usage.name() == name)
}

/// The entry of the reserved word that opens `list`.
pub(super) fn form(list: Node<'_>) -> Option<&'static Entry> {
    let (word, _) = reserved_word(list)?;
    [Role::Command, Role::TermForm, Role::RuleForm].into_iter().find_map(|role| find(role, word))
}

/// The entry of an application's head: `+`, or `(_ extract 7 0)`.
pub(super) fn operator(head: Node<'_>) -> Option<&'static Entry> {
    let is_wrapped = matches!(head.kind(), Kind::Indexed | Kind::Qualified);
    find(Role::Operator, if is_wrapped { head.children().next()? } else { head }.name())
}
