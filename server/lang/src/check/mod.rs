//! Name resolution, sort checking and lowering to the model, in one walk over the syntax tree.
//!
//! One mistake gives one error. A step that cannot go on reports why and returns `None`, and
//! whatever depends on that result stays silent.

mod applications;
mod binders;
mod commands;
mod constraints;
mod datatypes;
mod enums;
mod forms;
mod fragments;
mod functions;
mod grammars;
mod literals;
mod matches;
mod members;
mod names;
mod operators;
mod oracles;
mod recovery;
mod scope;
mod signatures;
mod sorts;
mod spelling;
mod templates;
mod terms;
mod weights;

pub(crate) use fragments::{answer, term};
pub use names::{Declaration, DeclarationId, DeclarationKind, Names, Reference};
pub(crate) use scope::Globals;

use rustc_hash::FxHashSet;

use crate::syntax::{Node, Syntax};
use crate::{Code, Diagnostic, NonTerminal, Problem, Span, Unsupported};
use scope::{Dependency, Locals};
use terms::Typed;

/// Whether to build terms, or only to find their sorts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lower {
    Yes,
    No,
}

/// Where the term being checked stands, which decides what it may mention.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Specification,
    Grammar,
    Solution,
}

/// The state of one walk. Its methods are spread over this module's files, by subject.
pub(crate) struct Checker<'a> {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) names: Names,
    pub(crate) globals: Globals,
    /// Complete only with [`Lower::Yes`] and no errors.
    pub(crate) problem: Problem,
    lower: Lower,
    place: Place,
    locals: Locals<'a>,
    /// The checked arguments of the applications in progress, innermost last.
    arguments: Vec<Option<Typed>>,
    /// What the current definition has mentioned that no solution may.
    dependency: Option<Dependency>,
    /// The non-terminals of the current grammar.
    nonterminals: Vec<NonTerminal>,
    /// How many choices the `let`s of grammars have named.
    shared_holes: u32,
    /// Set in a command with a syntax error, which probably causes any other error in it.
    muted: bool,
    /// Unknown names and invalid tokens, each reported at its first use only.
    reported: FxHashSet<&'a str>,
}

/// Checks a whole file.
pub(crate) fn file(syntax: &Syntax, lower: Lower) -> Checker<'_> {
    let mut checker = Checker::new(Globals::default(), lower);
    let items: Vec<Node> = syntax.root().children().collect();
    checker.top_level(&items, Checker::command);
    checker.require_target();
    checker.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    checker
}

impl<'a> Checker<'a> {
    fn new(globals: Globals, lower: Lower) -> Self {
        Self {
            diagnostics: Vec::new(),
            names: Names::default(),
            globals,
            problem: Problem::default(),
            lower,
            place: Place::Specification,
            locals: Locals::default(),
            arguments: Vec::new(),
            dependency: None,
            nonterminals: Vec::new(),
            shared_holes: 0,
            muted: false,
            reported: FxHashSet::default(),
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.muted {
            self.diagnostics.push(diagnostic);
        }
    }

    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(code, span, message));
    }

    /// Reports an error and gives up on the current step.
    fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Option<T> {
        self.error(code, span, message);
        None
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Notes that the file is valid, but that `node` keeps it from being solved.
    fn unsupported(&mut self, node: Node<'a>, reason: &str) {
        self.problem.unsupported.push(Unsupported { reason: reason.into(), span: node.span() });
    }
}
