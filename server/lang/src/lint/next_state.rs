//! Parameters of `trans` whose names pair them one way, and whose positions another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::file::{name_of, parameters};
use super::{File, Survey};
use crate::syntax::{Kind, Node};
use crate::{Code, Diagnostic, Fix, TextEdit};

/// The message spells out this many pairs.
const MOST_PAIRS: usize = 3;

pub(super) fn lint(file: &File, _: &Survey) -> Vec<Diagnostic> {
    let mut seen = FxHashSet::default();
    let warn = |constraint: Node| {
        let trans = file.declaring_command(constraint.children().nth(2)?)?;
        let written = seen.insert(trans.span()).then(|| parameters(trans))?;
        let meant = meant_order(file, constraint, &written)?;
        let (current, next) = written.split_at(written.len() / 2);
        let pair = |(&a, &b)| format!("`{}` → `{}`", name_of(a), name_of(b));
        let mut pairs: Vec<_> = current.iter().zip(next).take(MOST_PAIRS).map(pair).collect();
        pairs.extend((current.len() > MOST_PAIRS).then(|| "…".to_owned()));
        let message = format!(
            "these parameters pair by position, as {}; list the whole current state, then the \
            next in the same order",
            pairs.join(", ")
        );
        let span = trans.children().nth(1)?.span();
        let mut warning = Diagnostic::warning(Code::MispairedState, span, message);
        warning.fixes.extend(reordering(file, trans, &meant));
        Some(warning)
    };
    file.all(&[Kind::InvConstraint]).filter_map(warn).collect()
}

/// Where the sorts differ, the same mistake is an error at the name of `trans`.
pub(super) fn fixes(file: &File, constraint: Node, error: &Diagnostic) -> Option<Vec<Fix>> {
    let name = constraint.children().nth(2).filter(|name| name.span() == error.span)?;
    let trans = file.declaring_command(name)?;
    Some(vec![reordering(file, trans, &meant_order(file, constraint, &parameters(trans))?)?])
}

/// The order that the names suggest, if it is not the one written.
fn meant_order<'a>(file: &File, constraint: Node, written: &[Node<'a>]) -> Option<Vec<Node<'a>>> {
    let names = |list: &[Node]| list.iter().map(|&p| name_of(p).to_owned()).collect::<Vec<_>>();
    let state = names(&parameters(file.declaring_command(constraint.children().next()?)?));
    if written.len() != 2 * state.len() {
        return None;
    }
    let by_name: FxHashMap<_, _> = written.iter().map(|&each| (name_of(each), each)).collect();
    let with_next = |&each| Some((each, *by_name.get(&*format!("{}!", name_of(each)))?));
    let (mut current, mut next): (Vec<_>, Vec<_>) = written.iter().filter_map(with_next).unzip();
    let distinct: FxHashSet<_> = current.iter().chain(&next).map(|each| each.span()).collect();
    if current.len() != state.len() || distinct.len() != written.len() {
        // Without the habit of `!`, the invariant's own names can still give it away.
        (current, next) = written.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
        if names(&current) != state {
            return None;
        }
    }
    current.append(&mut next);
    (names(&current) != names(written)).then_some(current)
}

/// There is none if a term calls `trans`, since the call would change its meaning.
fn reordering(file: &File, trans: Node, meant: &[Node]) -> Option<Fix> {
    let id = file.declared_by(trans)?;
    let uses = file.references().iter().filter(|found| found.declaration == id);
    let mut users = uses.filter_map(|found| file.command_at(found.span.start));
    let moves = parameters(trans).into_iter().zip(meant);
    let edits = moves.map(|(old, new)| TextEdit::replace(old.span(), new.text()));
    users
        .all(|command| command.kind() == Kind::InvConstraint)
        .then(|| Fix::new("Put the current state before the next", edits))
}
