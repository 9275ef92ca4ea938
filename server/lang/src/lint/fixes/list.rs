//! A list of non-terminals that disagrees with the rules.

use crate::lint::File;
use crate::lint::grammar::{Grammar, listing};
use crate::syntax::Node;
use crate::{Diagnostic, Fix, TextEdit};

pub(super) fn fixes(_: &File, command: Node, error: &Diagnostic) -> Option<Vec<Fix>> {
    let grammar = Grammar::of(command)?;
    let listed = grammar.listed?.span();
    let mut names = grammar.groups.iter().filter_map(|group| group.children().next());
    let is_about_list =
        listed.touches(error.span.start) || names.any(|name| name.span() == error.span);
    let edit = TextEdit::replace(listed, listing(&grammar.groups));
    is_about_list.then(|| vec![Fix::new("List the non-terminals that have rules", [edit])])
}
