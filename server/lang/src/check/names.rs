//! What name resolution found, for features such as hover and rename.

use crate::{Sort, Span};

/// The declarations of a text, and each use of one.
#[derive(Debug, Default)]
pub struct Names {
    declarations: Vec<Declaration>,
    references: Vec<Reference>,
}

/// Identifies a [`Declaration`] within its [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DeclarationId(usize);

/// The place that gives a name its meaning.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// What it declares.
    pub kind: DeclarationKind,
    /// The name as written, with any bars.
    pub span: Span,
    /// A variable's sort or a function's result, if it is known.
    pub sort: Option<Sort>,
    /// The text in which the name can be used.
    pub scope: Span,
}

/// What a name can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    /// A sort, or a parameter of one.
    Sort,
    /// `declare-var`.
    Universal,
    /// `synth-fun` or `synth-inv`.
    Target,
    /// Any other function, a constructor, a selector or a weight.
    Function,
    /// A function's parameter.
    Parameter,
    /// Bound by `let`, `match`, a quantifier or a Horn clause.
    Local,
    /// A grammar's non-terminal.
    NonTerminal,
}

/// One use of a declared name.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    /// The name as written.
    pub span: Span,
    /// What it refers to.
    pub declaration: DeclarationId,
}

impl Names {
    /// Every declaration.
    pub fn declarations(&self) -> impl Iterator<Item = (DeclarationId, &Declaration)> {
        self.declarations.iter().enumerate().map(|(index, found)| (DeclarationId(index), found))
    }

    /// Every use.
    pub fn references(&self) -> &[Reference] {
        &self.references
    }

    /// What the name under a cursor at `offset` declares or refers to.
    pub fn at(&self, offset: usize) -> Option<DeclarationId> {
        let used = self.references.iter().find(|reference| reference.span.touches(offset));
        let declared = || self.declarations().find(|(_, found)| found.span.touches(offset));
        used.map(|reference| reference.declaration).or_else(|| declared().map(|(id, _)| id))
    }

    pub(super) fn declare(&mut self, declaration: Declaration) -> DeclarationId {
        self.declarations.push(declaration);
        DeclarationId(self.declarations.len() - 1)
    }

    pub(super) fn set_sort(&mut self, declaration: DeclarationId, sort: Option<Sort>) {
        self.declarations[declaration.0].sort = sort;
    }

    pub(super) fn refer(&mut self, span: Span, declaration: DeclarationId) {
        self.references.push(Reference { span, declaration });
    }
}

impl std::ops::Index<DeclarationId> for Names {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0]
    }
}
