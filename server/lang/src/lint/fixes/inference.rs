//! Guessing sorts from a term's neighbours, where the checker has given up.

use crate::lint::File;
use crate::lint::file::parameters;
use crate::syntax::{Kind, Node};
use crate::{Op, Sort};

/// A larger term is not searched for its sort, which bounds both time and recursion.
const LARGEST_TERM: usize = 200;

/// The sort that the last node of `path` needs. Each node of it is a child of the one before.
pub(super) fn expected_sort(file: &File, mut path: &[Node]) -> Option<Sort> {
    loop {
        let [.., parent, node] = *path else { return None };
        match parent.kind() {
            Kind::Constraint | Kind::Assume | Kind::Quantifier => return Some(Sort::Bool),
            Kind::Let | Kind::Annotated => {}
            Kind::Application => {
                let (sort, passes_on) = as_argument(file, parent, node)?;
                if sort.is_some() || !passes_on {
                    return sort;
                }
            }
            _ => return None,
        }
        path = &path[..path.len() - 1];
    }
}

/// The sort that `call` needs of `argument`, and whether the call has that sort too.
fn as_argument(file: &File, call: Node, argument: Node) -> Option<(Option<Sort>, bool)> {
    use Op::*;
    let mut arguments = call.children();
    let head = arguments.next()?;
    let position = arguments.clone().position(|each| each.span() == argument.span())?;
    if let Some(function) = file.declaring_command(head) {
        let name = parameters(function).get(position)?.children().next()?;
        return Some((file.names[file.names.at(name.span().start)?].sort.clone(), false));
    }
    let op = Op::from_name(head.name())?;
    let sort = match (op, position) {
        (Not | And | Or | Xor | Implies, _) | (Ite, 0) => Sort::Bool,
        (StrAt | StrSubstr, 1..) | (StrIndexOf, 2) | (StrFromInt | StrFromCode, _) => Sort::Int,
        _ if op.name().starts_with("str.") => Sort::String,
        (Select, 0) => Sort::array(sort_of(file, arguments.nth(1)?)?, Sort::Int),
        (Select | Store, 1) => sort_of(file, arguments.next()?)?.as_array()?.0.clone(),
        (Store, 2) => sort_of(file, arguments.next()?)?.as_array()?.1.clone(),
        (Store, _) => return Some((None, true)),
        _ => {
            let sibling = arguments.skip(usize::from(op == Ite)).find_map(|a| sort_of(file, a));
            let is_predicate = op.result_sort(std::iter::empty()) == Some(Sort::Bool);
            return Some((sibling, !is_predicate));
        }
    };
    Some((Some(sort), false))
}

pub(super) fn sort_of(file: &File, term: Node) -> Option<Sort> {
    let digits = || u32::try_from(term.text().len() - 2).ok();
    match term.kind() {
        Kind::Numeral => Some(Sort::Int),
        Kind::Decimal => Some(Sort::Real),
        Kind::String => Some(Sort::String),
        Kind::Binary => digits().map(Sort::BitVec),
        Kind::Hexadecimal => digits()?.checked_mul(4).map(Sort::BitVec),
        Kind::Indexed => term.children().nth(1)?.text().parse().ok().map(Sort::BitVec),
        Kind::Symbol if matches!(term.name(), "true" | "false") => Some(Sort::Bool),
        Kind::Symbol => file.meaning(term.span())?.sort.clone(),
        Kind::Application if term.descendants().len() <= LARGEST_TERM => {
            let mut parts = term.children();
            let head = parts.next()?;
            if let Some(function) = file.meaning(head.span()) {
                return function.sort.clone();
            }
            let sorts: Vec<_> = parts.map_while(|argument| sort_of(file, argument)).collect();
            Op::from_name(head.name())?.result_sort(sorts.iter())
        }
        _ => None,
    }
}
