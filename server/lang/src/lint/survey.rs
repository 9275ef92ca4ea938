//! The one walk over all nodes, which gathers what the lints look at.

use super::File;
use super::grammar::{Grammar, Graph};
use super::logic::Theory;
use crate::syntax::{Kind, Node};

#[derive(Default)]
pub(super) struct Survey<'a> {
    /// The first sort, literal or command of each theory, in source order.
    pub(super) theories: Vec<(Theory, Node<'a>)>,
    /// Products and divisions outside grammars.
    pub(super) products: Vec<Node<'a>>,
    /// What each `let` binds, in source order.
    pub(super) bindings: Vec<Node<'a>>,
    pub(super) grammars: Vec<Graph<'a>>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(file: &File<'a>) -> Self {
        let mut survey = Self::default();
        for &command in &file.commands {
            match command.kind() {
                Kind::SetInfo | Kind::SetOption | Kind::SetOptions | Kind::SetFeature => continue,
                Kind::DeclareOracleFun | Kind::OracleFormula | Kind::OracleInterface => continue,
                Kind::DeclareDatatype | Kind::DeclareDatatypes => {
                    survey.note(Theory::Datatypes, command);
                }
                _ => {}
            }
            let grammar = Grammar::of(command);
            command.descendants().for_each(|node| survey.visit(node, grammar.is_some()));
            survey.grammars.extend(grammar.map(|grammar| Graph::new(file, grammar)));
        }
        survey
    }

    fn visit(&mut self, node: Node<'a>, in_grammar: bool) {
        let theory = match node.kind() {
            Kind::Symbol => match node.text() {
                "Int" => Theory::Integers,
                "Real" => Theory::Reals,
                "BitVec" => Theory::BitVectors,
                "String" => Theory::Strings,
                "Array" => Theory::Arrays,
                _ => return,
            },
            Kind::Decimal => Theory::Reals,
            Kind::Hexadecimal | Kind::Binary => Theory::BitVectors,
            Kind::String => Theory::Strings,
            Kind::Binding => return self.bindings.push(node),
            Kind::Application if !in_grammar => {
                if matches!(node.children().next().map(Node::text), Some("*" | "/" | "div" | "mod"))
                {
                    self.products.push(node);
                }
                return;
            }
            _ => return,
        };
        self.note(theory, node);
    }

    fn note(&mut self, theory: Theory, node: Node<'a>) {
        if self.theories.iter().all(|(known, _)| *known != theory) {
            self.theories.push((theory, node));
        }
    }
}
