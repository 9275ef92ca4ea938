//! What kind of thing belongs at the cursor.

use sygus_lang::syntax::Kind;

use super::cursor::{Cursor, Step};

/// A slot that a known word can fill.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Command,
    Logic,
    Sort,
    Term,
    /// The operand of `inv-constraint` at this position.
    Operand(usize),
}

/// The place, and whether the cursor is at the head of a list that already has its `(`.
/// There is no place where a new name, a number or a list of declarations belongs.
pub(super) fn place(cursor: &Cursor<'_>) -> Option<(Place, bool)> {
    use Kind::*;
    let Step { list, position } = cursor.innermost();
    if cursor.word().is_some() {
        return match list.kind() {
            _ if cursor.path.len() == 2 => Some((Place::Command, true)),
            Let | Quantifier | Match | AnyConstant | AnyVariable => Some((Place::Term, true)),
            _ => None,
        };
    }
    let outer = cursor.path.iter().rev().nth(1).map(|step| (step.list.kind(), step.position));
    Some(match (list.kind(), position) {
        (SourceFile, _) => (Place::Command, false),
        (UnknownCommand, 0) => (Place::Command, true),
        (SetLogic, 0) => (Place::Logic, false),
        (InvConstraint, 0..4) => (Place::Operand(position), false),
        (Application, 0) => (Place::Term, true),
        (ParametricSort, 0) if outer != Some((DefineSort, 1)) => (Place::Sort, true),
        (DeclareVar | DeclarePrimedVar | SortedVariable | Nonterminal | Qualified, 1)
        | (DefineFun | SynthFun | DeclareFun | DeclareOracleFun, 2)
        | (AnyConstant | AnyVariable, 0)
        | (DefineSort, 1..3)
        | (ParametricSort, 1..)
        | (Sorts, _) => (Place::Sort, false),
        (Constraint | Assume | Annotated | Match, 0)
        | (Let | Quantifier | Case, 1)
        | (ChcConstraint | Binding, 1..3)
        | (OracleFormula, 2)
        | (DefineFun, 3)
        | (Application | Terms, _) => (Place::Term, false),
        _ => return None,
    })
}
