//! Version 1's `Enum` sorts, which are datatypes without fields.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::forms::excerpt;
use super::members::Member;
use super::scope::GlobalValue;
use super::{Checker, Typed};
use crate::syntax::{Kind, Node};
use crate::{Code, Constructor, DataSort, Datatype, Family, Sort, Span};

impl<'a> Checker<'a> {
    /// Reads `(Enum (A B))`. Two enums may share `A`, so the constructor's name is `Sort::A`. Only
    /// an enum that `define-sort` gives a `name` has literals.
    pub(super) fn enum_sort(&mut self, node: Node<'a>, name: Option<Node<'a>>) -> Option<Sort> {
        let [list] = self.parts(node, "(Enum (NAME …))")?;
        if list.kind() != Kind::List || list.children().next().is_none() {
            return self.unexpected(list, "a list of names");
        }
        let mut seen = FxHashSet::default();
        let values = self.each(list.children(), |checker, value| {
            if !seen.insert(checker.expect_name(value)?.name()) {
                checker.duplicate(value);
                return None;
            }
            Some(value.name())
        })?;
        let own = name.map_or_else(|| format!("Enum {}", values.join(" ")), |n| n.name().into());
        let stem = name.map_or("Enum", Node::name);
        let constructor =
            |value| Constructor { name: format!("{stem}::{value}").into(), fields: Vec::new() };
        let constructors = values.iter().map(constructor).collect();
        let members = vec![Datatype { name: own.into(), parameters: Vec::new(), constructors }];
        let family = Arc::new(Family { members });
        let data = Arc::new(DataSort { family, member: 0, arguments: Vec::new() });
        if name.is_some_and(|name| !self.globals.sorts.contains_key(name.name())) {
            for (constructor, value) in (0..).zip(list.children()) {
                self.declare_member(value, Member { data: data.clone(), constructor, field: None });
            }
        }
        Some(Sort::Data(data))
    }

    /// Reads `Sort::A`, where `Sort` may be an alias.
    pub(super) fn enum_literal(&mut self, node: Node<'a>) -> Option<Typed> {
        let ((sort, value), span) = (node.text().split_once("::")?, node.span());
        let Some(entry) = self.globals.sorts.get(sort) else {
            let message = format!("the sort of `{}` is not declared", excerpt(node));
            return self.fail(Code::UnknownSort, span, message);
        };
        self.names.refer(Span::new(span.start, span.start + sort.len()), entry.declaration);
        let data = entry.meaning.as_ref()?.template.as_data();
        let name = data.map(|data| format!("{}::{value}", data.datatype().name));
        if let Some(entry) = name.and_then(|name| self.globals.terms.get(name.as_str()))
            && let GlobalValue::Member(member) = &entry.meaning.as_ref()?.value
            && member.field.is_none()
            && member.data.constructor(member.constructor).fields.is_empty()
            && member.data.arguments.is_empty()
        {
            self.names.refer(Span::new(span.end - value.len(), span.end), entry.declaration);
            return Some(self.bare_constructor(member));
        }
        self.fail(Code::UnknownName, span, format!("`{}` is no value of its sort", excerpt(node)))
    }
}
