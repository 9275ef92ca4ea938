//! The commands that declare datatypes.

use std::sync::Arc;

use super::forms::{counted, excerpt};
use super::members::Member;
use super::scope::{Global, GlobalValue};
use super::sorts::{LARGEST_SORT, SortDefinition};
use super::templates::{parameters, pattern, sibling};
use super::{Checker, DeclarationKind};
use crate::syntax::{Kind, Node};
use crate::{Code, Constructor, DataSort, Datatype, Family, Field, Sort, Symbol};

const CONSTRUCTOR: &str = "(CONSTRUCTOR (SELECTOR SORT) …)";

/// A datatype whose constructors are not yet checked.
struct Header<'a> {
    name: Node<'a>,
    parameters: Vec<Node<'a>>,
    constructors: Node<'a>,
}

impl<'a> Checker<'a> {
    pub(super) fn datatypes(&mut self, command: Node<'a>) -> Option<()> {
        let headers = self.headers(command)?;
        // The family does not exist until its fields are read, so they see stand-ins.
        self.each(headers.iter().enumerate(), |checker, (member, header)| {
            let arity = header.parameters.len();
            let stand_in = SortDefinition { arity, template: sibling(member, arity) };
            let declared = checker.name_sort(header.name, None);
            declared.map(|()| checker.redefine_sort(header.name, Some(stand_in)))
        })
        .or_else(|| self.abandon(&headers))?;
        let members = self.each(&headers, Self::datatype).or_else(|| self.abandon(&headers))?;
        let family = Arc::new(Family { members });
        if let Some(empty) = family.first_without_values() {
            let name = headers[empty].name;
            let message = format!(
                "`{}` has no finite value: give it a constructor that does not recur",
                excerpt(name)
            );
            self.error(Code::Malformed, name.span(), message);
            return self.abandon(&headers);
        }
        for (member, header) in headers.iter().enumerate() {
            let arity = header.parameters.len();
            let data =
                Arc::new(DataSort { family: family.clone(), member, arguments: parameters(arity) });
            let template = Sort::Data(data.clone());
            self.redefine_sort(header.name, Some(SortDefinition { arity, template }));
            for (constructor, node) in (0..).zip(header.constructors.children()) {
                let mut parts = node.children();
                let member = |field| Member { data: data.clone(), constructor, field };
                self.declare_member(parts.next()?, member(None));
                for (field, pair) in (0..).zip(parts) {
                    self.declare_member(pair.children().next()?, member(Some(field)));
                }
            }
        }
        Some(())
    }

    /// Withdraws the stand-ins of a family that has an error.
    fn abandon<T>(&mut self, headers: &[Header<'a>]) -> Option<T> {
        headers.iter().for_each(|header| self.redefine_sort(header.name, None));
        None
    }

    fn headers(&mut self, command: Node<'a>) -> Option<Vec<Header<'a>>> {
        if command.kind() == Kind::DeclareDatatype {
            let usage = format!("(declare-datatype NAME ({CONSTRUCTOR} …))");
            let [name, body] = self.parts(command, &usage)?;
            return Some(vec![self.header(name, body)?]);
        }
        let usage = format!("(declare-datatypes ((NAME ARITY) …) (({CONSTRUCTOR} …) …))");
        let [names, bodies] = self.parts(command, &usage)?;
        if names.kind() != Kind::SortDeclarations || names.children().next().is_none() {
            return self.unexpected(names, "a list such as `((List 0))`");
        }
        self.expect(bodies, Kind::Datatypes, "a list of constructors for each datatype")?;
        let (expected, found) = (names.children().count(), bodies.children().count());
        if expected != found {
            let expected = counted(expected, "list");
            let message = format!(
                "expected {expected} of constructors, one for each datatype, found {found}"
            );
            return self.fail(Code::Malformed, bodies.span(), message);
        }
        let header = |(pair, body)| {
            self.expect(pair, Kind::SortDeclaration, "`(NAME ARITY)`")?;
            let [name, arity] = self.parts(pair, "(NAME ARITY)")?;
            let header = self.header(name, body)?;
            let count = header.parameters.len();
            if self.index(arity, 0, LARGEST_SORT as u32 - 1)? as usize != count {
                let (name, own) = (excerpt(name), counted(count, "parameter"));
                let message = format!("`{name}` is defined with {own}, so its arity is {count}");
                return self.fail(Code::WrongArity, arity.span(), message);
            }
            Some(header)
        };
        names.children().zip(bodies.children()).map(header).collect()
    }

    fn header(&mut self, name: Node<'a>, body: Node<'a>) -> Option<Header<'a>> {
        let name = self.expect_name(name)?;
        let (parameters, constructors) = if body.kind() == Kind::ParametricDatatype {
            let [list, body] = self.parts(body, &format!("(par (NAME …) ({CONSTRUCTOR} …))"))?;
            self.expect(list, Kind::List, "a list of parameters")?;
            (self.each(list.children(), Self::expect_name)?, body)
        } else {
            (Vec::new(), body)
        };
        if constructors.kind() != Kind::Constructors || constructors.children().next().is_none() {
            return self.unexpected(constructors, "a list of constructors");
        }
        Some(Header { name, parameters, constructors })
    }

    fn datatype(&mut self, header: &Header<'a>) -> Option<Datatype> {
        let Header { name, parameters, constructors: list } = header;
        let constructors = self.with_sort_parameters(parameters, list.span(), |checker| {
            list.children().map(|node| checker.constructor(node)).collect::<Option<_>>()
        })?;
        let parameters = parameters.iter().map(|parameter| parameter.name().into()).collect();
        Some(Datatype { name: name.name().into(), parameters, constructors })
    }

    fn constructor(&mut self, node: Node<'a>) -> Option<Constructor> {
        self.expect(node, Kind::DatatypeConstructor, &format!("`{CONSTRUCTOR}`"))?;
        let ([name], pairs) = self.leading_parts(node, CONSTRUCTOR)?;
        let name = self.expect_name(name)?.name().into();
        let field = |pair| {
            self.expect(pair, Kind::SortedVariable, "`(SELECTOR SORT)`")?;
            let [name, sort] = self.parts(pair, "(SELECTOR SORT)")?;
            let name = self.expect_name(name)?.name().into();
            Some(Field { name, sort: pattern(&self.sort(sort)?) })
        };
        Some(Constructor { name, fields: pairs.map(field).collect::<Option<_>>()? })
    }

    /// Declares a constructor or a selector, which is written at `name`.
    pub(super) fn declare_member(&mut self, name: Node<'a>, member: Member) {
        let symbol = Symbol::clone(member.name());
        let global = Global { value: GlobalValue::Member(member), dependency: None };
        self.declare(DeclarationKind::Function, (symbol, name), (!self.muted).then_some(global));
    }
}
