//! The commands that declare, define or ask for a function.

use super::scope::{Dependency, Global, GlobalValue};
use super::{Checker, DeclarationKind, Place};
use crate::syntax::{Kind, Node};
use crate::{Body, Candidate, Definition, Function, Scope, Sort, Span, Target, Var};

const DEFINE_FUN: &str = "(define-fun NAME ((NAME SORT) …) SORT TERM)";

impl<'a> Checker<'a> {
    pub(super) fn define_fun(&mut self, command: Node<'a>) -> Option<()> {
        let name = command.children().next();
        let stem = name.and_then(|name| name.name().strip_suffix(".candidate"));
        let targets = &self.problem.targets;
        let target = targets.iter().position(|target| Some(&**target.function.name()) == stem);
        let place = if target.is_some() { Place::Solution } else { Place::Specification };
        let (name, definition) = self.definition(command, place)?;
        self.declare_function(DeclarationKind::Function, name, &definition.function);
        if let Some(target) = target {
            let model = self.problem.targets[target].function.clone();
            self.solves(name, &definition.function, &model)?;
            self.problem.candidates.push(Candidate { target, definition });
        } else {
            self.problem.definitions.push(definition);
        }
        Some(())
    }

    /// Checks a `define-fun` without declaring it. If its body is wrong or is not lowered, the
    /// function is uninterpreted, and calls of it still check.
    pub(super) fn definition(
        &mut self,
        command: Node<'a>,
        place: Place,
    ) -> Option<(Node<'a>, Definition)> {
        let [name, list, sort, body] = self.parts(command, DEFINE_FUN)?;
        let name = self.expect_name(name)?;
        self.dependency = None;
        let function = self.with_frame(body.span(), |checker, frame| {
            let parameters = checker.variables(frame, DeclarationKind::Parameter, list)?;
            let sort = checker.sort(sort);
            let typed = checker.within(place, |checker| checker.term_of_sort(body, sort.as_ref()));
            let sort = sort?;
            let body = checker.lowered(typed).map_or(Body::Uninterpreted, Body::Defined);
            Some(Function::new(name.name(), parameters?, sort, body))
        })?;
        let definition = Definition {
            function,
            span: command.span(),
            name_span: name.span(),
            parameter_spans: list.children().map(Node::span).collect(),
            body_span: body.span(),
        };
        Some((name, definition))
    }

    /// Checks that `function` can stand for `target`.
    pub(super) fn solves(
        &mut self,
        name: Node<'a>,
        function: &Function,
        target: &Function,
    ) -> Option<()> {
        let parameters: Vec<_> = target.parameters().iter().collect();
        self.fits(name, function, (&parameters, target.sort()), "the target's parameters")
    }

    pub(super) fn synth_fun(&mut self, command: Node<'a>) -> Option<()> {
        let (name, list, sort, lists) = if command.kind() == Kind::SynthInv {
            let usage = "(synth-inv NAME ((NAME SORT) …) [GRAMMAR])";
            let ([name, list], rest) = self.leading_parts(command, usage)?;
            (name, list, None, rest)
        } else {
            let usage = "(synth-fun NAME ((NAME SORT) …) SORT [GRAMMAR])";
            let ([name, list, sort], rest) = self.leading_parts(command, usage)?;
            (name, list, Some(sort), rest)
        };
        let name = self.expect_name(name)?;
        let signature_span = Span::new(name.span().start, sort.unwrap_or(list).span().end);
        self.with_frame(Span::new(signature_span.end, command.span().end), |checker, frame| {
            let parameters = checker.variables(frame, DeclarationKind::Parameter, list)?;
            let sort = sort.map_or(Some(Sort::Bool), |sort| checker.sort(sort))?;
            let function = Function::new(name.name(), parameters?, sort, Body::Target);
            checker.dependency = Some(Dependency { name: name.name().into(), is_target: true });
            checker.declare_function(DeclarationKind::Target, name, &function);
            let grammar = checker.grammar(frame, lists, function.sort());
            let (span, name_span) = (command.span(), name.span());
            let target = Target { function, grammar, span, name_span, signature_span };
            checker.problem.targets.push(target);
            Some(())
        })
    }

    /// `declare-fun`, or `declare-oracle-fun`, which also names a program.
    pub(super) fn declare_fun(&mut self, command: Node<'a>) -> Option<()> {
        let [name, list, sort] = if command.kind() == Kind::DeclareFun {
            self.parts(command, "(declare-fun NAME (SORT …) SORT)")?
        } else {
            let usage = "(declare-oracle-fun NAME (SORT …) SORT PROGRAM)";
            self.parts(command, usage).map(|[name, list, sort, _program]| [name, list, sort])?
        };
        let name = self.expect_name(name)?;
        let list = self.expect(list, Kind::Sorts, "a list of sorts")?;
        let parameters = self.each(list.children().enumerate(), |checker, (position, sort)| {
            Some(Var::new(format!("x{position}"), checker.sort(sort)?, Scope::Parameter))
        });
        let sort = self.sort(sort)?;
        let function = Function::new(name.name(), parameters?, sort, Body::Uninterpreted);
        self.dependency = Some(Dependency { name: name.name().into(), is_target: false });
        self.declare_function(DeclarationKind::Function, name, &function);
        Some(())
    }

    /// Declares `function` with the dependency that its command has left behind.
    pub(super) fn declare_function(
        &mut self,
        kind: DeclarationKind,
        name: Node<'a>,
        function: &Function,
    ) {
        let value = GlobalValue::Function(function.clone());
        let global = Global { value, dependency: self.dependency.take() };
        // A misplaced parenthesis can leave a signature that is well formed but not the one meant.
        self.declare(kind, (function.name().clone(), name), (!self.muted).then_some(global));
    }

    pub(super) fn within<T>(&mut self, place: Place, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let result = check(self);
        self.place = outer;
        result
    }
}
