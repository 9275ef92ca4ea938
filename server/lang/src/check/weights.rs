//! Weights on grammar rules, the terms that add them up, and the objectives of `optimize-synth`.

use super::forms::excerpt;
use super::scope::Dependency;
use super::{Checker, DeclarationKind, Lower, Place, Typed};
use crate::syntax::{Children, Kind, Node};
use crate::{
    Body, Code, Direction, Function, Int, Objective, Sort, Span, Symbol, Term, TotalWeight, Weight,
};

/// The weight that needs no declaration.
const BUILT_IN: &str = "weight";

/// A keyword and, if it has one, its value.
type Attribute<'a> = (Node<'a>, Option<Node<'a>>);

impl<'a> Checker<'a> {
    pub(super) fn attributes(&mut self, nodes: Children<'a>) -> Option<Vec<Attribute<'a>>> {
        let (mut nodes, mut attributes) = (nodes.peekable(), Vec::new());
        while let Some(node) = nodes.next() {
            self.expect(node, Kind::Keyword, "a keyword, which begins with `:`")?;
            attributes.push((node, nodes.next_if(|value| value.kind() != Kind::Keyword)));
        }
        Some(attributes)
    }

    pub(super) fn declare_weight(&mut self, command: Node<'a>) -> Option<()> {
        let ([name], rest) = self.leading_parts(command, "(declare-weight NAME [:default N])")?;
        let name = self.expect_name(name)?;
        let declaration = self.declare_to_end(DeclarationKind::Function, name, None);
        if self.globals.weights.insert(name.name().into(), declaration).is_some() {
            self.duplicate(name);
        }
        let attributes = self.attributes(rest)?;
        let default = attributes.into_iter().find(|(keyword, _)| keyword.text() == ":default");
        let default = default.map_or(Some(Int::from(0i64)), |given| self.amount(given))?;
        self.problem.weights.push(Weight { name: name.name().into(), default });
        Some(())
    }

    fn amount(&mut self, (keyword, value): Attribute<'a>) -> Option<Int> {
        let parts: Vec<_> = value.iter().flat_map(|value| value.children()).collect();
        let amount = match (value, &parts[..]) {
            (Some(value), []) if value.kind() == Kind::Numeral => value.text().parse().ok(),
            (_, [sign, value]) if sign.text() == "-" && value.kind() == Kind::Numeral => {
                value.text().parse::<Int>().ok().map(|amount| -&amount)
            }
            _ => None,
        };
        amount.or_else(|| {
            let message = format!("`{}` must be followed by an integer", excerpt(keyword));
            self.fail(Code::Malformed, value.unwrap_or(keyword).span(), message)
        })
    }

    /// Whether `name` is a weight. If so, `span` is recorded as a use of it.
    pub(super) fn uses_weight(&mut self, name: &str, span: Span) -> bool {
        let declaration = self.globals.weights.get(name);
        if let Some(&declaration) = declaration {
            self.names.refer(span, declaration);
        }
        declaration.is_some() || name == BUILT_IN
    }

    /// A rule without its annotation, and the weights that this gives it.
    pub(super) fn weighted(&mut self, rule: Node<'a>) -> Option<(Node<'a>, Vec<(Symbol, Int)>)> {
        if rule.kind() != Kind::Annotated {
            return Some((rule, Vec::new()));
        }
        let ([body], rest) = self.leading_parts(rule, "(! RULE :WEIGHT N …)")?;
        let mut weights = Vec::new();
        for attribute @ (keyword, _) in self.attributes(rest)? {
            let (name, span) = (&keyword.text()[1..], keyword.span());
            if self.uses_weight(name, Span::new(span.start + 1, span.end)) {
                weights.push((name.into(), self.amount(attribute)?));
            }
        }
        Some((body, weights))
    }

    /// `(_ w f)`: the sum of the weight `w` over the rules that derive `f`'s body.
    pub(super) fn total_weight(&mut self, node: Node<'a>) -> Option<Typed> {
        let [weight, target] = self.parts(node, "(_ WEIGHT TARGET)")?;
        if self.place != Place::Specification {
            let message = "a solution may not mention the weight of a target";
            return self.fail(Code::OutOfScope, node.span(), message);
        }
        let target = self.named_target(target)?;
        let name = Symbol::from(format!("_ {} {}", weight.name(), target.name()));
        self.dependency = Some(Dependency { name: name.clone(), is_target: false });
        let total = || Term::call(&Function::new(name, vec![], Sort::Int, Body::Uninterpreted), []);
        let total = (self.lower == Lower::Yes).then(total);
        let known = &mut self.problem.total_weights;
        if let Some(term) = total.clone().filter(|new| known.iter().all(|old| old.term != *new)) {
            let (weight, target) = (weight.name().into(), target.name().clone());
            known.push(TotalWeight { term, weight, target, span: node.span() });
        }
        Some(Typed::new(Sort::Int, total))
    }

    pub(super) fn optimize_synth(&mut self, command: Node<'a>) -> Option<()> {
        self.problem.check_synth.get_or_insert(command.span());
        let ([list], rest) = self.leading_parts(command, "(optimize-synth (TERM …) [:lexico])")?;
        self.expect(list, Kind::Terms, "a list of objectives")?;
        self.problem.is_lexicographic =
            self.attributes(rest)?.iter().any(|(keyword, _)| keyword.text() == ":lexico");
        self.problem.objectives = self.each(list.children(), Self::objective)?;
        Some(())
    }

    fn objective(&mut self, node: Node<'a>) -> Option<Objective> {
        let typed = self.term(node);
        let mut attributes = node.children().skip(1).filter(|_| node.kind() == Kind::Annotated);
        let direction = attributes.find_map(|attribute| match attribute.text() {
            ":min" => Some(Direction::Minimize),
            ":max" => Some(Direction::Maximize),
            _ => None,
        });
        Some(Objective { term: self.lowered(typed)?, direction })
    }
}
