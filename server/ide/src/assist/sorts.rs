//! Sorts in text that does not check yet. They are guesses, and only rank suggestions.

use sygus_lang::Sort;
use sygus_lang::syntax::{Kind, Node};

use super::cursor::Step;
use super::glossary;
use super::scope::Scope;
use super::usage::Usage;

/// How deep a guess looks into a term or a sort, and at how many arguments of each application.
const REACH: usize = 4;

/// What is known of a sort.
#[derive(Clone, PartialEq)]
pub(super) enum Shape {
    Any,
    Number,
    BitVec,
    Array,
    Exactly(Sort),
}

impl Shape {
    /// The meaning of a word in an operator's usage.
    pub(super) fn named(word: &str) -> Shape {
        match word {
            "Bool" => Shape::Exactly(Sort::Bool),
            "Int" => Shape::Exactly(Sort::Int),
            "Real" => Shape::Exactly(Sort::Real),
            "String" => Shape::Exactly(Sort::String),
            "RegLan" => Shape::Exactly(Sort::RegLan),
            "Number" => Shape::Number,
            "Array" => Shape::Array,
            _ if word.starts_with("BitVec[") => Shape::BitVec,
            _ => Shape::Any,
        }
    }

    pub(super) fn of(sort: Option<Sort>) -> Shape {
        sort.map_or(Shape::Any, Shape::Exactly)
    }

    /// Whether some sort has both shapes.
    pub(super) fn meets(&self, other: &Shape) -> bool {
        match (self, other) {
            (Shape::Any, _) | (_, Shape::Any) => true,
            (Shape::Exactly(sort), shape) | (shape, Shape::Exactly(sort)) => match shape {
                Shape::Number => sort.is_numeric(),
                Shape::BitVec => sort.width().is_some(),
                Shape::Array => sort.as_array().is_some(),
                _ => self == other,
            },
            _ => self == other,
        }
    }

    fn exact(self) -> Option<Sort> {
        if let Shape::Exactly(sort) = self { Some(sort) } else { None }
    }
}

impl Scope<'_> {
    /// The sort that `node` spells, or that a `(NAME SORT)` gives.
    pub(super) fn read_sort(&self, node: Node<'_>) -> Option<Sort> {
        self.read_sort_within(node, REACH)
    }

    fn read_sort_within(&self, node: Node<'_>, depth: usize) -> Option<Sort> {
        let inner = |at| self.read_sort_within(node.children().nth(at)?, depth.checked_sub(1)?);
        match (node.kind(), node.children().next().map(Node::name)) {
            (Kind::SortedVariable, _) => inner(1),
            (_, Some("BitVec")) => node.children().nth(1)?.text().parse().ok().map(Sort::BitVec),
            (_, Some("Array")) => Some(Sort::array(inner(1)?, inner(2)?)),
            _ => match self.sort(node.name()) {
                Some(binding) => binding.sort.clone(),
                None => Shape::named(node.name()).exact(),
            },
        }
    }

    pub(super) fn sort_of(&self, term: Node<'_>) -> Option<Sort> {
        self.sort_within(term, REACH)
    }

    fn sort_within(&self, term: Node<'_>, depth: usize) -> Option<Sort> {
        let head = match term.kind() {
            Kind::Symbol => term,
            Kind::Application => term.children().next()?,
            Kind::Quantifier => return Some(Sort::Bool),
            _ => return literal_sort(term),
        };
        if let Some(binding) = self.term(head.name()) {
            return binding.sort.clone();
        }
        let usage = &glossary::operator(head)?.usage;
        self.resolve(usage.result.as_ref()?, usage, term, depth.checked_sub(1)?)
    }

    /// The sort that a word of an operator's usage has in the application `call`.
    fn resolve(&self, word: &str, usage: &Usage, call: Node<'_>, depth: usize) -> Option<Sort> {
        let mut arguments = call.children().skip(1).take(REACH).enumerate();
        if matches!(word, "Index" | "Element") {
            let array = self.sort_within(arguments.next()?.1, depth)?;
            let (index, element) = array.as_array()?;
            return Some(if word == "Index" { index } else { element }.clone());
        }
        Shape::named(word).exact().or_else(|| {
            let is_alike = |at| usage.parameter(at).is_some_and(|it| usage.parameters[it] == word);
            arguments
                .filter(|&(at, _)| is_alike(at))
                .find_map(|(_, it)| self.sort_within(it, depth))
        })
    }

    /// What the term at the end of `path` should be.
    pub(super) fn expected(&self, path: &[Step<'_>]) -> Shape {
        // What an inner operator asks for, in case the terms around it do not say more.
        let mut least = Shape::Any;
        for (depth, &Step { list, position }) in path.iter().enumerate().rev() {
            let written = |list: Node, at| self.read_sort(list.children().nth(at)?);
            let sort = match (list.kind(), position) {
                (Kind::Application, 0) | (Kind::Let | Kind::Case | Kind::Match, 1) => continue,
                (Kind::Annotated, 0) | (Kind::Cases, _) => continue,
                (Kind::Application, _) => match self.argument(list, position - 1) {
                    (shape, true) if least == Shape::Any => {
                        least = shape;
                        continue;
                    }
                    (_, true) => continue,
                    (shape, false) => {
                        return if shape.meets(&least) && shape != Shape::Any {
                            shape
                        } else {
                            least
                        };
                    }
                },
                (Kind::DefineFun, _) => written(list, 2),
                (Kind::Terms, _) => written(path[depth - 1].list, 1),
                (Kind::Binding | Kind::Match, _) => None,
                _ => Some(Sort::Bool),
            };
            return sort.map(Shape::Exactly).filter(|it| it.meets(&least)).unwrap_or(least);
        }
        least
    }

    /// The shape of an argument, and whether it is open and shared with the application's result.
    fn argument(&self, call: Node<'_>, position: usize) -> (Shape, bool) {
        let head = call.children().next().unwrap_or(call);
        if let Some(function) = self.function(head.name()) {
            let sort = function.parameters().get(position).and_then(|&it| self.read_sort(it));
            return (Shape::of(sort), false);
        }
        let usage = glossary::operator(head).map(|entry| &entry.usage);
        let Some((usage, at)) = usage.and_then(|it| Some((it, it.parameter(position)?))) else {
            return (Shape::Any, false);
        };
        let word = &usage.parameters[at];
        match self.resolve(word, usage, call, REACH) {
            Some(sort) => (Shape::Exactly(sort), false),
            None => (Shape::named(word), usage.result.as_ref() == Some(word)),
        }
    }
}

pub(super) fn literal_sort(token: Node<'_>) -> Option<Sort> {
    let width = |bits| u32::try_from((token.text().len() - 2) * bits).ok().map(Sort::BitVec);
    match token.kind() {
        Kind::Numeral => Some(Sort::Int),
        Kind::Decimal => Some(Sort::Real),
        Kind::String => Some(Sort::String),
        Kind::Binary => width(1),
        Kind::Hexadecimal => width(4),
        _ => None,
    }
}
