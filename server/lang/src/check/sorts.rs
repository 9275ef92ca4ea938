//! Sort expressions, and the commands that name sorts.

use super::forms::{counted, excerpt};
use super::scope::Entry;
use super::templates::{instantiate, parameter, parameters, size};
use super::{Checker, DeclarationKind};
use crate::syntax::{Kind, Node};
use crate::{Code, Sort, Span, Symbol, grow_stack};

pub(super) const BUILT_IN_SORTS: [&str; 6] = ["Bool", "Int", "Real", "String", "RegLan", "Array"];

/// The widest bit-vector.
pub(super) const MOST_BITS: u32 = 1 << 16;

/// Aliases can double a sort at each step, and sorts are compared and printed as trees.
pub(super) const LARGEST_SORT: usize = 256;

/// A named sort, with a [`parameter`] in place of each argument.
#[derive(Clone)]
pub(super) struct SortDefinition {
    pub(super) arity: usize,
    pub(super) template: Sort,
}

impl SortDefinition {
    /// The sort, if it takes no arguments.
    fn plain(&self) -> Option<Sort> {
        (self.arity == 0).then(|| self.template.clone())
    }
}

impl<'a> Checker<'a> {
    pub(super) fn sort(&mut self, node: Node<'a>) -> Option<Sort> {
        let mut children = node.children();
        match (node.kind(), children.next()) {
            (Kind::Symbol, _) => self.named_sort(node, &[], node.span()),
            (Kind::EnumSort, _) => self.enum_sort(node, None),
            // The grammar reads the sort of a version 1 binding as a term.
            (Kind::Indexed | Kind::ParametricSort | Kind::Application, Some(name))
                if name.text() == "BitVec" =>
            {
                let [_, width] = self.parts(node, "(_ BitVec WIDTH)")?;
                self.width_index(width).map(Sort::BitVec)
            }
            (Kind::ParametricSort | Kind::Application, Some(name))
                if name.kind() == Kind::Symbol && children.clone().next().is_some() =>
            {
                let arguments = grow_stack(|| self.each(children, Self::sort))?;
                let sort = self.named_sort(name, &arguments, node.span())?;
                self.within_size(sort, node.span())
            }
            _ => self.unexpected(node, "a sort"),
        }
    }

    pub(super) fn within_size(&mut self, sort: Sort, span: Span) -> Option<Sort> {
        if size(&sort) > LARGEST_SORT {
            let message = format!("this sort has more than {LARGEST_SORT} parts");
            return self.fail(Code::LimitExceeded, span, message);
        }
        Some(sort)
    }

    fn named_sort(&mut self, name: Node<'a>, arguments: &[Sort], whole: Span) -> Option<Sort> {
        let (arity, template) = match (self.globals.sorts.get(name.name()), name.name()) {
            (Some(entry), _) => {
                self.names.refer(name.span(), entry.declaration);
                entry.meaning.clone().map(|sort| (sort.arity, sort.template))?
            }
            (None, "Bool") => (0, Sort::Bool),
            (None, "Int") => (0, Sort::Int),
            (None, "Real") => (0, Sort::Real),
            (None, "String") => (0, Sort::String),
            (None, "RegLan") => (0, Sort::RegLan),
            (None, "Array") => (2, Sort::array(parameter(0), parameter(1))),
            (None, _) => return self.unknown_sort(name),
        };
        if arity != arguments.len() {
            let (name, expected, found) = (excerpt(name), counted(arity, "sort"), arguments.len());
            let message = format!("`{name}` takes {expected}, but has {found}");
            return self.fail(Code::WrongArity, whole, message);
        }
        Some(if arity == 0 { template } else { instantiate(&template, arguments) })
    }

    pub(super) fn declare_sort(&mut self, command: Node<'a>) -> Option<()> {
        let [name, arity] = self.parts(command, "(declare-sort NAME ARITY)")?;
        let name = self.expect_name(name)?;
        let arity = self.index(arity, 0, LARGEST_SORT as u32 - 1)? as usize;
        let parts = (name.name().into(), parameters(arity));
        self.name_sort(name, Some(SortDefinition { arity, template: Sort::Declared(parts.into()) }))
    }

    pub(super) fn define_sort(&mut self, command: Node<'a>) -> Option<()> {
        let usage = "(define-sort NAME (NAME …) SORT)";
        let (name, parameters, body) = if command.children().count() == 2 {
            self.parts(command, usage).map(|[name, body]| (name, Vec::new(), body))?
        } else {
            let [name, list, body] = self.parts(command, usage)?;
            self.expect(list, Kind::ParametricSort, "a list of parameters")?;
            (name, self.each(list.children(), Self::expect_name)?, body)
        };
        let name = self.expect_name(name)?;
        let template =
            self.with_sort_parameters(&parameters, body.span(), |checker| match body.kind() {
                Kind::EnumSort => checker.enum_sort(body, Some(name)),
                _ => checker.sort(body),
            });
        let arity = parameters.len();
        self.name_sort(name, template.map(|template| SortDefinition { arity, template }))
    }

    /// Runs `inside` with `parameters` as sorts, which are visible in `scope`.
    pub(super) fn with_sort_parameters<T>(
        &mut self,
        parameters: &[Node<'a>],
        scope: Span,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut shadowed = Vec::new();
        for (position, &name) in parameters.iter().enumerate() {
            let declaration = self.names.declare(super::Declaration {
                kind: DeclarationKind::Sort,
                span: name.span(),
                sort: None,
                scope,
            });
            let meaning = Some(SortDefinition { arity: 0, template: parameter(position) });
            let symbol = Symbol::from(name.name());
            let outer = self.globals.sorts.insert(symbol.clone(), Entry { declaration, meaning });
            shadowed.push((symbol, outer));
        }
        let result = inside(self);
        for (symbol, outer) in shadowed.into_iter().rev() {
            match outer {
                Some(outer) => self.globals.sorts.insert(symbol, outer),
                None => self.globals.sorts.remove(&symbol),
            };
        }
        result
    }

    /// Changes what a sort that the current command has named stands for.
    pub(super) fn redefine_sort(&mut self, name: Node<'a>, meaning: Option<SortDefinition>) {
        if let Some(entry) = self.globals.sorts.get_mut(name.name())
            && self.names[entry.declaration].span == name.span()
        {
            self.names
                .set_sort(entry.declaration, meaning.as_ref().and_then(SortDefinition::plain));
            entry.meaning = meaning;
        }
    }

    pub(super) fn name_sort(
        &mut self,
        name: Node<'a>,
        meaning: Option<SortDefinition>,
    ) -> Option<()> {
        if self.globals.sorts.contains_key(name.name()) || BUILT_IN_SORTS.contains(&name.name()) {
            self.duplicate(name);
            return None;
        }
        let sort = meaning.as_ref().and_then(SortDefinition::plain);
        let declaration = self.declare_to_end(DeclarationKind::Sort, name, sort);
        self.globals.sorts.insert(name.name().into(), Entry { declaration, meaning });
        Some(())
    }
}
