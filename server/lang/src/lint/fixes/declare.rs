//! The declaration that an unknown name in a constraint lacks.

use super::inference::{expected_sort, sort_of};
use crate::lint::{File, edits};
use crate::syntax::{Kind, Node};
use crate::{Diagnostic, Fix, Sort};

/// A name that is called becomes a target, and any other a variable. Where the place does not
/// tell a sort, it is `Int`.
pub(super) fn fixes(file: &File, command: Node, error: &Diagnostic) -> Option<Vec<Fix>> {
    if !matches!(command.kind(), Kind::Constraint | Kind::Assume) {
        return None;
    }
    let holds_error = |node: &Node| node.span().range().contains(&error.span.start);
    let path: Vec<_> =
        std::iter::successors(Some(command), |node| node.children().find(holds_error)).collect();
    let [.., parent, name] = path[..] else { return None };
    let mut parts = parent.children();
    let is_called = parent.kind() == Kind::Application && parts.next()?.span() == name.span();
    let declaration = if parent.kind() == Kind::Indexed || name.kind() != Kind::Symbol {
        return None;
    } else if is_called {
        let parameter = |(position, argument)| {
            format!("(x{position} {})", sort_of(file, argument).unwrap_or(Sort::Int))
        };
        let parameters: Vec<_> = (1..).zip(parts).map(parameter).collect();
        let sort = expected_sort(file, &path[..path.len() - 1]).unwrap_or(Sort::Int);
        format!("(synth-fun {} ({}) {sort})", name.text(), parameters.join(" "))
    } else {
        format!("(declare-var {} {})", name.text(), expected_sort(file, &path).unwrap_or(Sort::Int))
    };
    let edit = edits::insert_before(file.text, command.span().start, &declaration);
    Some(vec![Fix::new(format!("Add `{declaration}`"), [edit])])
}
