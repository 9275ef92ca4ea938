//! A name that is declared only after its use.

use crate::lint::{File, edits};
use crate::syntax::{Kind, Node};
use crate::{Code, Diagnostic, Fix};

const SORTS: &[Kind] = &[Kind::DeclareSort, Kind::DefineSort, Kind::DeclareDatatype];
const TERMS: &[Kind] =
    &[Kind::DeclareVar, Kind::DeclareFun, Kind::DefineFun, Kind::SynthFun, Kind::SynthInv];

pub(super) fn fixes(file: &File, command: Node, error: &Diagnostic) -> Option<Vec<Fix>> {
    let name = file.text[error.span.range()].trim_matches('|');
    let declares = |other: &Node| other.children().next().is_some_and(|own| own.name() == name);
    let later =
        file.all(if error.code == Code::UnknownSort { SORTS } else { TERMS }).find(declares)?;
    let place = command.span().start;
    let mut needed =
        file.references_in(later.span()).iter().map(|r| file.names[r.declaration].span);
    let is_blocked = needed.any(|span| (place..later.span().start).contains(&span.start));
    // A second declaration would be no fix, so the search ends here either way.
    if is_blocked || later.span().start <= place || later.is_unclosed() {
        return Some(Vec::new());
    }
    let edits = [
        edits::insert_before(file.text, place, later.text()),
        edits::remove(file.text, later.span()),
    ];
    Some(vec![Fix::new(format!("Move the declaration of `{name}` before this command"), edits)])
}
