//! The names in scope, and declaring new ones.

use rustc_hash::FxHashMap;

use super::forms::excerpt;
use super::members::Member;
use super::sorts::SortDefinition;
use super::{Checker, Declaration, DeclarationId, DeclarationKind, Lower, Place, Typed};
use crate::syntax::Node;
use crate::{Code, Function, Sort, Span, Symbol, Var};

/// Answers are written with these, so a file may not give them another meaning.
const ESSENTIAL: &[&str] =
    &["true", "false", "not", "and", "or", "ite", "=", "+", "-", "*", "<", "<=", ">", ">="];

/// What the commands so far have declared. Sorts and weights have namespaces of their own.
#[derive(Clone, Default)]
pub(crate) struct Globals {
    pub(super) terms: FxHashMap<Symbol, Entry<Global>>,
    pub(super) sorts: FxHashMap<Symbol, Entry<SortDefinition>>,
    pub(super) weights: FxHashMap<Symbol, DeclarationId>,
}

impl std::fmt::Debug for Globals {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.terms.keys()).finish()
    }
}

impl Globals {
    /// A copy for checking another text, which cannot rely on errors reported in this one.
    pub(super) fn without_errors(&self) -> Self {
        let mut copy = self.clone();
        copy.terms.retain(|_, entry| entry.meaning.is_some());
        copy.sorts.retain(|_, entry| entry.meaning.is_some());
        copy
    }
}

#[derive(Clone)]
pub(super) struct Entry<T> {
    pub(super) declaration: DeclarationId,
    /// `None` if the declaration has an error.
    pub(super) meaning: Option<T>,
}

#[derive(Clone)]
pub(super) struct Global {
    pub(super) value: GlobalValue,
    pub(super) dependency: Option<Dependency>,
}

#[derive(Clone)]
pub(super) enum GlobalValue {
    Variable(Typed),
    Function(Function),
    Member(Member),
}

/// A name without a fixed meaning, which a global is or mentions.
#[derive(Clone)]
pub(super) struct Dependency {
    pub(super) name: Symbol,
    pub(super) is_target: bool,
}

/// Parameters and bound names. Lookup takes constant time however deep the binders nest.
#[derive(Default)]
pub(super) struct Locals<'a> {
    innermost: FxHashMap<&'a str, usize>,
    stack: Vec<Local<'a>>,
}

struct Local<'a> {
    name: &'a str,
    entry: Entry<Typed>,
    shadows: Option<usize>,
}

/// The names that one binder introduces.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    base: usize,
    scope: Span,
}

impl<'a> Locals<'a> {
    pub(super) fn get(&self, name: &str) -> Option<&Entry<Typed>> {
        self.innermost.get(name).map(|&index| &self.stack[index].entry)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.stack.iter().map(|local| local.name)
    }

    /// How many are bound, the shadowed ones included.
    pub(super) fn depth(&self) -> u32 {
        self.stack.len() as u32
    }
}

impl<'a> Checker<'a> {
    /// Runs `inside` with a new frame, whose names are visible in `scope`.
    pub(super) fn with_frame<T>(
        &mut self,
        scope: Span,
        inside: impl FnOnce(&mut Self, Frame) -> T,
    ) -> T {
        let base = self.locals.stack.len();
        let result = inside(self, Frame { base, scope });
        for local in self.locals.stack.drain(base..).rev() {
            match local.shadows {
                Some(outer) => self.locals.innermost.insert(local.name, outer),
                None => self.locals.innermost.remove(local.name),
            };
        }
        result
    }

    pub(super) fn bind(
        &mut self,
        frame: Frame,
        kind: DeclarationKind,
        name: Node<'a>,
        meaning: Option<Typed>,
    ) {
        let sort = meaning.as_ref().map(|typed| typed.sort.clone());
        let declaration = Declaration { kind, span: name.span(), sort, scope: frame.scope };
        let mut entry = Entry { declaration: self.names.declare(declaration), meaning };
        let shadows = self.locals.innermost.insert(name.name(), self.locals.stack.len());
        if shadows.is_some_and(|other| other >= frame.base) {
            self.duplicate(name);
            entry.meaning = None;
        }
        self.locals.stack.push(Local { name: name.name(), entry, shadows });
    }

    /// The value of a name that stands for `variable`.
    pub(super) fn variable(&self, variable: &Var) -> Typed {
        Typed::new(variable.sort.clone(), (self.lower == Lower::Yes).then(|| variable.term()))
    }

    /// Declares `symbol`, which is written at `name`, for the rest of the file.
    pub(super) fn declare(
        &mut self,
        kind: DeclarationKind,
        (symbol, name): (Symbol, Node<'a>),
        meaning: Option<Global>,
    ) {
        if ESSENTIAL.contains(&&*symbol) {
            let message = format!("`{symbol}` is built in; choose another name");
            return self.error(Code::DuplicateName, name.span(), message);
        }
        if self.globals.terms.contains_key(&symbol) {
            return self.duplicate(name);
        }
        let sort = meaning.as_ref().and_then(|global| match &global.value {
            GlobalValue::Variable(typed) => Some(typed.sort.clone()),
            GlobalValue::Function(function) => Some(function.sort().clone()),
            GlobalValue::Member(member) => member.result_sort(),
        });
        let declaration = self.declare_to_end(kind, name, sort);
        self.globals.terms.insert(symbol, Entry { declaration, meaning });
    }

    pub(super) fn declare_to_end(
        &mut self,
        kind: DeclarationKind,
        name: Node<'a>,
        sort: Option<Sort>,
    ) -> DeclarationId {
        let scope = Span::new(name.span().end, name.root().span().end);
        self.names.declare(Declaration { kind, span: name.span(), sort, scope })
    }

    pub(super) fn duplicate(&mut self, name: Node<'a>) {
        let message = format!("`{}` is already declared", excerpt(name));
        self.error(Code::DuplicateName, name.span(), message);
    }

    /// Resolves a use of a global. The outer `None` means that there is no such name.
    pub(super) fn global(&mut self, name: Node<'a>) -> Option<Option<GlobalValue>> {
        let entry = self.globals.terms.get(name.name())?;
        self.names.refer(name.span(), entry.declaration);
        let Some(global) = &entry.meaning else { return Some(None) };
        let value = global.value.clone();
        let Some(dependency) = &global.dependency else { return Some(Some(value)) };
        match self.place {
            Place::Specification if self.dependency.as_ref().is_some_and(|d| !d.is_target) => {}
            Place::Specification => self.dependency = Some(dependency.clone()),
            Place::Grammar if dependency.is_target => {
                self.unsupported(name, "Grammars that call a target are not supported.");
            }
            Place::Grammar | Place::Solution => {
                let subject = match &dependency.name {
                    other if other == name.name() => format!("`{other}`"),
                    other => format!("`{}`, which depends on `{other}`", excerpt(name)),
                };
                let message = format!(
                    "a solution may use only its parameters and defined functions, not {subject}"
                );
                return Some(self.fail(Code::OutOfScope, name.span(), message));
            }
        }
        Some(Some(value))
    }
}
