//! A variable, function or sort that nothing uses.

use rustc_hash::FxHashSet;

use super::file::{name_of, parameters};
use super::{File, Survey, edits};
use crate::syntax::{Kind, Node};
use crate::{Code, DeclarationKind, Diagnostic};

const DECLARING: &[Kind] =
    &[Kind::DeclareVar, Kind::DefineFun, Kind::DeclareFun, Kind::DeclareSort, Kind::DefineSort];

pub(super) fn lint(file: &File, _: &Survey) -> Vec<Diagnostic> {
    if !file.is_specified() {
        return Vec::new();
    }
    let mut used = FxHashSet::default();
    for id in file.names.references().iter().map(|reference| reference.declaration) {
        if !matches!(file.names[id].kind, DeclarationKind::Local | DeclarationKind::Parameter) {
            used.insert(id);
        }
    }
    // By habit, files declare a variable for each parameter of a target, and for each part of the
    // next state, whether or not a constraint needs it.
    let is_invariant_problem = file.has(&[Kind::InvConstraint]);
    let inputs: FxHashSet<_> = file.targets().flat_map(parameters).map(name_of).collect();
    let targets: FxHashSet<_> = file.targets().map(name_of).collect();
    let is_expected = |command: Node| match (command.kind(), name_of(command)) {
        (Kind::DeclareVar, name) => is_invariant_problem || inputs.contains(name),
        (_, name) => name.strip_suffix(".candidate").is_some_and(|stem| targets.contains(stem)),
    };
    let hint = |command: Node| {
        let id = file.declared_by(command).filter(|id| !used.contains(id))?;
        let (name, edit) = (name_of(command), edits::remove(file.text, command.span()));
        let message = format!("`{name}` is never used");
        let hint = Diagnostic::hint(Code::UnusedDeclaration, file.names[id].span, message);
        Some(hint.with_fix(format!("Remove `{name}`"), [edit]))
    };
    file.all(DECLARING).filter(|&command| !is_expected(command)).filter_map(hint).collect()
}
