//! The names that can be used at the cursor.
//!
//! The checker gives up on a form that lacks a part, so binders are read from the syntax here, and
//! the checker's declarations only add what it knows.

use rustc_hash::FxHashMap;
use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Declaration, DeclarationKind};

use super::binding::Binding;
use super::cursor::{Cursor, Step};

/// The bindings around a cursor.
pub(super) struct Scope<'a> {
    /// In order of declaration.
    bindings: Vec<Binding<'a>>,
    /// The last binding of each name. The flag is set in the namespace of sorts.
    latest: FxHashMap<(bool, String), usize>,
    /// By the offset of their names.
    declarations: FxHashMap<usize, &'a Declaration>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(analysis: &'a Analysis, cursor: &Cursor<'a>) -> Self {
        let declarations = analysis.names.declarations().map(|(_, it)| (it.span.start, it));
        let (bindings, latest) = Default::default();
        let mut scope = Scope { bindings, latest, declarations: declarations.collect() };
        cursor.path.iter().for_each(|&step| scope.enter(step));
        scope
    }

    /// The bindings that nothing hides, the nearest first.
    pub(super) fn visible(&self) -> impl Iterator<Item = &Binding<'a>> {
        let mut positions: Vec<usize> = self.latest.values().copied().collect();
        positions.sort_unstable();
        positions.into_iter().rev().map(|position| &self.bindings[position])
    }

    pub(super) fn term(&self, name: &str) -> Option<&Binding<'a>> {
        self.latest.get(&(false, name.into())).map(|&position| &self.bindings[position])
    }

    pub(super) fn sort(&self, name: &str) -> Option<&Binding<'a>> {
        self.latest.get(&(true, name.into())).map(|&position| &self.bindings[position])
    }

    /// What `name` means at the head of an application, where a local hides no function.
    pub(super) fn function(&self, name: &str) -> Option<&Binding<'a>> {
        use DeclarationKind::{Function, Target};
        let is_function = |binding: &&Binding| matches!(binding.kind, Function | Target);
        let hidden = || self.bindings.iter().filter(is_function).find(|it| it.name == name);
        Some(self.term(name)?).filter(is_function).or_else(hidden)
    }

    fn enter(&mut self, Step { list, position }: Step<'a>) {
        use DeclarationKind::{Local, NonTerminal, Parameter};
        let part = |index| list.children().nth(index);
        match (list.kind(), position) {
            (Kind::SourceFile, _) => list.children().take(position).for_each(|it| self.command(it)),
            (Kind::DefineFun, 3..) => self.bind_each(Parameter, part(1)),
            (Kind::SynthFun | Kind::SynthInv, 2..) => {
                self.bind_each(Parameter, part(1));
                for group in list.children().filter(|it| it.kind() == Kind::Nonterminals) {
                    self.bind_each(NonTerminal, Some(group));
                }
            }
            (Kind::Quantifier | Kind::Let | Kind::ChcConstraint, 1..) => {
                self.bind_each(Local, part(0));
            }
            (Kind::Case, 1..) => self.adopt(list, |it| it.scope.start > it.span.start, Some(1)),
            (Kind::DefineSort, 2..) => self.adopt(list, |it| it.sort.is_none(), Some(2)),
            _ => {}
        }
    }

    fn command(&mut self, command: Node<'a>) {
        match command.kind() {
            Kind::DeclareVar => self.bind(DeclarationKind::Universal, command, ""),
            Kind::DeclarePrimedVar => {
                self.bind(DeclarationKind::Universal, command, "!");
                self.bind(DeclarationKind::Universal, command, "");
            }
            Kind::SynthFun | Kind::SynthInv => self.bind(DeclarationKind::Target, command, ""),
            Kind::DefineFun | Kind::DeclareFun | Kind::DeclareOracleFun => {
                self.bind(DeclarationKind::Function, command, "");
            }
            Kind::DeclareSort
            | Kind::DefineSort
            | Kind::DeclareDatatype
            | Kind::DeclareDatatypes => {
                self.adopt(command, |it| it.scope.end == command.root().span().end, None);
            }
            _ => {}
        }
    }

    /// Binds the names that the checker found declared in the first `parts` children of `form`.
    fn adopt(&mut self, form: Node<'a>, keep: impl Fn(&Declaration) -> bool, parts: Option<usize>) {
        let end = parts.and_then(|count| form.children().nth(count)).map(|it| it.span().start);
        let is_early = |node: &Node| end.is_none_or(|end| node.span().start < end);
        for list in std::iter::once(form).chain(form.descendants().take_while(is_early)) {
            for name in list.children().take_while(is_early) {
                let declaration = self.declarations.get(&name.span().start);
                if let Some(found) = declaration.filter(|it| it.span == name.span() && keep(it)) {
                    let (kind, sort) = (found.kind, found.sort.clone());
                    self.push(Binding { name: name.name().into(), kind, form: list, sort });
                }
            }
        }
    }

    fn bind_each(&mut self, kind: DeclarationKind, list: Option<Node<'a>>) {
        list.into_iter().flat_map(Node::children).for_each(|form| self.bind(kind, form, ""));
    }

    /// Binds the name that `form` begins with.
    fn bind(&mut self, kind: DeclarationKind, form: Node<'a>, suffix: &str) {
        let Some(name) = form.children().next().filter(|name| name.kind() == Kind::Symbol) else {
            return;
        };
        let checked = self.declarations.get(&name.span().start).and_then(|it| it.sort.clone());
        let sort = checked.or_else(|| match form.kind() {
            Kind::Binding => self.sort_of(form.children().last()?),
            Kind::SynthInv => Some(sygus_lang::Sort::Bool),
            Kind::DefineFun | Kind::SynthFun => self.read_sort(form.children().nth(2)?),
            _ => self.read_sort(form.children().nth(1)?),
        });
        self.push(Binding { name: format!("{}{suffix}", name.name()), kind, form, sort });
    }

    fn push(&mut self, binding: Binding<'a>) {
        let key = (binding.kind == DeclarationKind::Sort, binding.name.clone());
        self.latest.insert(key, self.bindings.len());
        self.bindings.push(binding);
    }
}
