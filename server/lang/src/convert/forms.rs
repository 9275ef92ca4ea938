//! Version 1's commands, sorts and terms.

use super::refusal;
use super::rewriter::{Outcome, Rewriter};
use crate::syntax::{Kind, Node};
use crate::{Quoted, grow_stack};

impl<'a> Rewriter<'a> {
    pub(super) fn visit(&mut self, node: Node<'a>) -> Outcome {
        let (kind, span) = (node.kind(), node.span());
        if let Some(text) = self.substitutes.get(&span.start).cloned() {
            self.replace_by_token(node, &text);
            return Ok(());
        }
        let is_built_in = |name: Node<'_>| !self.own_names.contains(&name.span().start);
        let children: Vec<_> = node.children().collect();
        match (kind, &children[..]) {
            (Kind::SetInfo | Kind::SetOption | Kind::SetFeature, _) => return Ok(()),
            (Kind::SetLogic, &[logic]) if matches!(logic.name(), "Reals" | "Arrays" | "SAT") => {
                self.edit(logic.span(), if logic.name() == "SAT" { "UF" } else { "ALL" });
            }
            (Kind::SetOptions, _) => return self.set_options(node),
            (Kind::DeclarePrimedVar, &[name, sort]) => {
                let (next, sort) = (format!("{}!", name.name()), self.converted(sort)?);
                self.edit(node.word().1, "declare-var");
                let line_end = self.line_end;
                self.insert(span.end, format!("{line_end}(declare-var {} {sort})", Quoted(&next)));
            }
            (Kind::DeclareFun, &[name, parameters, sort]) => {
                if parameters.children().next().is_some() {
                    let message = "`declare-fun` with parameters has no equivalent in version 2.1";
                    return Err(refusal(name.span(), message));
                }
                self.edit(node.word().1, "declare-var");
                self.remove(parameters);
                return self.visit_all(&[name, sort]);
            }
            (Kind::DefineSort, &[name, body]) if body.kind() == Kind::EnumSort => {
                let values = body.children().flat_map(Node::children);
                let constructor =
                    |value: Node<'_>| format!("(|{}::{}|)", name.name(), value.name());
                let constructors: Vec<_> = values.map(constructor).collect();
                self.edit(node.word().1, "declare-datatype");
                self.replace(body, &format!("({})", constructors.join(" ")));
                return Ok(());
            }
            (Kind::DefineSort, &[name, _]) => self.insert(name.span().end, " ()"),
            (Kind::EnumSort, _) => {
                let message = "an `Enum` without a name has no equivalent in version 2.1: \
                               name it with `define-sort`";
                return Err(refusal(span, message));
            }
            (Kind::EnumLiteral, _) => self.edit(span, format!("|{}|", node.text())),
            (Kind::SynthInv, &[name, parameters, ref lists @ ..]) => {
                self.edit(node.word().1, "synth-fun");
                self.insert(parameters.span().end, " Bool");
                self.visit_all(&[name, parameters])?;
                return self.grammar(lists);
            }
            (Kind::SynthFun, &[name, parameters, sort, ref lists @ ..]) => {
                self.visit_all(&[name, parameters, sort])?;
                return self.grammar(lists);
            }
            (Kind::AnyVariable, _) if node.word().0 == "InputVariable" => {
                self.edit(node.word().1, "Variable");
            }
            (Kind::Binding, &[name, sort, value]) => {
                self.remove(sort);
                return self.visit_all(&[name, value]);
            }
            (Kind::ParametricSort | Kind::Application, &[name, _])
                if name.text() == "BitVec" && is_built_in(name) =>
            {
                self.insert(name.span().start, "_ ");
            }
            (Kind::Application, &[constant]) => {
                let text = self.converted(constant)?;
                self.replace_by_token(node, &text);
                return Ok(());
            }
            (Kind::Numeral | Kind::Decimal, _) if node.text().starts_with('-') => {
                self.edit(span, format!("(- {})", &node.text()[1..]));
            }
            (Kind::Symbol, _) if is_built_in(node) => {
                if let Some(name) = new_operator_name(node.name()) {
                    self.edit(span, name);
                }
            }
            _ => {}
        }
        self.visit_all(&children)
    }

    pub(super) fn visit_all(&mut self, nodes: &[Node<'a>]) -> Outcome {
        grow_stack(|| nodes.iter().try_for_each(|&node| self.visit(node)))
    }

    /// Without its parentheses, a node could run into its neighbours.
    fn replace_by_token(&mut self, node: Node<'a>, token: &str) {
        if node.kind() == Kind::Symbol {
            return self.edit(node.span(), token);
        }
        let (text, span) = (self.root.text(), node.span());
        let gap = |next: Option<char>| match next {
            Some(c) if c.is_ascii_whitespace() || c == '(' => "",
            _ => " ",
        };
        let before = gap(text[..span.start].chars().next_back());
        let after = gap(text[span.end..].chars().next().map(|c| if c == ')' { ' ' } else { c }));
        self.replace(node, &format!("{before}{token}{after}"));
    }

    fn set_options(&mut self, command: Node<'a>) -> Outcome {
        let option = |pair: Node<'_>| match pair.children().collect::<Vec<_>>()[..] {
            [name, value] => Ok(format!("(set-option :{} {})", name.name(), value.text())),
            _ => Err(refusal(pair.span(), "an option of `set-options` is `(NAME \"VALUE\")`")),
        };
        let pairs = command.children().flat_map(Node::children);
        let options: Vec<_> = pairs.map(option).collect::<Outcome<_>>()?;
        self.replace(command, &options.join(self.line_end));
        Ok(())
    }
}

fn new_operator_name(old: &str) -> Option<&'static str> {
    Some(match old {
        "int.to.str" => "str.from_int",
        "str.to.int" => "str.to_int",
        "str.to.re" => "str.to_re",
        "str.in.re" => "str.in_re",
        "re.nostr" => "re.none",
        _ => return None,
    })
}
