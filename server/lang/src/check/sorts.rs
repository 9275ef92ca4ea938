//! Sort expressions, and the commands that name sorts.

use std::sync::Arc;

use super::forms::{counted, excerpt};
use super::scope::Entry;
use super::{Checker, DeclarationKind};
use crate::syntax::{Kind, Node};
use crate::{Code, Sort, Span, Symbol, grow_stack};

pub(super) const BUILT_IN_SORTS: [&str; 6] = ["Bool", "Int", "Real", "String", "RegLan", "Array"];

/// The widest bit-vector.
pub(super) const MOST_BITS: u32 = 1 << 16;

/// Aliases can double a sort at each step, and sorts are compared and printed as trees.
const LARGEST_SORT: usize = 256;

/// A named sort, with a [`parameter`] in place of each argument.
#[derive(Clone)]
pub(super) struct SortDefinition {
    arity: usize,
    template: Sort,
}

/// No name in a file contains a bar.
fn parameter(position: usize) -> Sort {
    Sort::Declared(Arc::new((format!("|{position}").into(), Vec::new())))
}

fn instantiate(template: &Sort, arguments: &[Sort]) -> Sort {
    let fill = |part| instantiate(part, arguments);
    match template {
        Sort::Array(parts) => Sort::array(fill(&parts.0), fill(&parts.1)),
        Sort::Declared(parts) => match parts.0.strip_prefix('|').map(str::parse::<usize>) {
            Some(Ok(position)) => arguments[position].clone(),
            _ => Sort::Declared(Arc::new((parts.0.clone(), parts.1.iter().map(fill).collect()))),
        },
        _ => template.clone(),
    }
}

fn size(sort: &Sort) -> usize {
    match sort {
        Sort::Array(parts) => 1 + size(&parts.0) + size(&parts.1),
        Sort::Declared(parts) => 1 + parts.1.iter().map(size).sum::<usize>(),
        _ => 1,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn sort(&mut self, node: Node<'a>) -> Option<Sort> {
        let mut children = node.children();
        match (node.kind(), children.next()) {
            (Kind::Symbol, _) => self.named_sort(node, &[], node.span()),
            (Kind::EnumSort, _) => self.datatypes(node),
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
                if size(&sort) > LARGEST_SORT {
                    let message = format!("this sort has more than {LARGEST_SORT} parts");
                    return self.fail(Code::LimitExceeded, node.span(), message);
                }
                Some(sort)
            }
            _ => self.unexpected(node, "a sort"),
        }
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
        let parts = (name.name().into(), (0..arity).map(parameter).collect());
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

        let mut shadowed = Vec::new();
        for (position, &name) in parameters.iter().enumerate() {
            let declaration = self.names.declare(super::Declaration {
                kind: DeclarationKind::Sort,
                span: name.span(),
                sort: None,
                scope: body.span(),
            });
            let meaning = Some(SortDefinition { arity: 0, template: parameter(position) });
            let symbol = Symbol::from(name.name());
            let outer = self.globals.sorts.insert(symbol.clone(), Entry { declaration, meaning });
            shadowed.push((symbol, outer));
        }
        let template = self.sort(body);
        for (symbol, outer) in shadowed.into_iter().rev() {
            match outer {
                Some(outer) => self.globals.sorts.insert(symbol, outer),
                None => self.globals.sorts.remove(&symbol),
            };
        }
        let arity = parameters.len();
        self.name_sort(name, template.map(|template| SortDefinition { arity, template }))
    }

    fn name_sort(&mut self, name: Node<'a>, meaning: Option<SortDefinition>) -> Option<()> {
        if self.globals.sorts.contains_key(name.name()) || BUILT_IN_SORTS.contains(&name.name()) {
            self.duplicate(name);
            return None;
        }
        let sort = meaning.as_ref().filter(|m| m.arity == 0).map(|m| m.template.clone());
        let declaration = self.declare_to_end(DeclarationKind::Sort, name, sort);
        self.globals.sorts.insert(name.name().into(), Entry { declaration, meaning });
        Some(())
    }
}
