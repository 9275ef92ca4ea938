//! A constraint on the inputs alone, which was probably meant as an assumption.

use rustc_hash::FxHashSet;

use super::{File, Survey};
use crate::syntax::{Kind, Node};
use crate::{Code, DeclarationId, DeclarationKind, Diagnostic, TextEdit};

pub(super) fn lint(file: &File, _: &Survey) -> Vec<Diagnostic> {
    if !file.is_specified() || !file.has(&[Kind::Constraint]) {
        return Vec::new();
    }
    let has_target = mentions(file, DeclarationKind::Target);
    let has_input = mentions(file, DeclarationKind::Universal);
    let warn = |constraint: Node| {
        let message = "this constraint mentions nothing to synthesize, so the problem is \
            infeasible unless it holds for all inputs; to restrict the inputs, use `assume`";
        let word = constraint.word().1;
        Diagnostic::warning(Code::ConstraintWithoutTarget, word, message)
            .with_fix("Change to `assume`", [TextEdit::replace(word, "assume")])
    };
    let constraints = file.all(&[Kind::Constraint]);
    constraints.filter(|&each| !has_target(each) && has_input(each)).map(warn).collect()
}

/// A test of whether a command uses a name of this kind, itself or through definitions.
fn mentions(file: &File, kind: DeclarationKind) -> impl Fn(Node) -> bool {
    let uses = move |command: Node, through: &FxHashSet<DeclarationId>| {
        let mut used = file.references_in(command.span()).iter().map(|found| found.declaration);
        used.any(|id| file.names[id].kind == kind || through.contains(&id))
    };
    let mut through = FxHashSet::default();
    for definition in file.all(&[Kind::DefineFun]) {
        if uses(definition, &through) {
            through.extend(file.declared_by(definition));
        }
    }
    move |command| uses(command, &through)
}
