//! The signature of the call or the form that the cursor is in.

use std::ops::Range;

use sygus_lang::Analysis;
use sygus_lang::syntax::Kind;

use super::cursor::{Cursor, Step};
use super::glossary;
use super::scope::Scope;

/// How the list around the cursor is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The whole signature, on one line.
    pub label: String,
    /// In Markdown.
    pub documentation: Option<String>,
    /// The bytes of the label that each parameter takes.
    pub parameters: Vec<Range<usize>>,
    /// The parameter that the cursor is at.
    pub active: Option<usize>,
}

/// The signature of the innermost function, operator or command around `offset` that is known.
pub fn signature_help(analysis: &Analysis, offset: usize) -> Option<Signature> {
    let cursor = Cursor::new(analysis, offset)?;
    let scope = Scope::new(analysis, &cursor);
    cursor.path.iter().rev().find_map(|&Step { list, position }| {
        let built_in = |entry: &glossary::Entry| (entry.usage.clone(), Some(entry.line.into()));
        let ((usage, documentation), argument) = if list.kind() == Kind::Application {
            let head = list.children().next()?;
            let own = scope.function(head.name()).map(|it| (it.usage(), it.comment(analysis)));
            (own.or_else(|| glossary::operator(head).map(built_in))?, position.checked_sub(1))
        } else {
            let entry = glossary::form(list).filter(|_| list.kind() != Kind::Indexed)?;
            (built_in(entry), (offset > list.word().1.end).then_some(position))
        };
        let (label, parameters) = usage.label();
        let active = argument.and_then(|argument| usage.parameter(argument));
        (!parameters.is_empty()).then_some(Signature { label, documentation, parameters, active })
    })
}
