//! A name that the file declares, and how to describe it.

use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, DeclarationKind, Quoted, Sort};

use super::markdown::escaped;
use super::usage::Usage;
use crate::wording::abridged;

const LONGEST_SORT: usize = 80;
const MOST_COMMENT_LINES: usize = 40;

/// A declared name.
pub(super) struct Binding<'a> {
    pub(super) name: String,
    pub(super) kind: DeclarationKind,
    /// The list that declares it.
    pub(super) form: Node<'a>,
    /// A variable's sort or a function's result, if it is known.
    pub(super) sort: Option<Sort>,
}

impl<'a> Binding<'a> {
    /// A `(NAME SORT)` or a sort for each parameter. A selector has just its datatype's value.
    pub(super) fn parameters(&self) -> Vec<Node<'a>> {
        let mut parts = self.form.children().skip(1);
        match (self.kind, self.form.kind()) {
            (DeclarationKind::Function, Kind::DatatypeConstructor) => parts.collect(),
            (DeclarationKind::Function | DeclarationKind::Target, _) => {
                let list = parts.next();
                let list =
                    list.filter(|it| matches!(it.kind(), Kind::SortedVariables | Kind::Sorts));
                list.into_iter().flat_map(Node::children).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn usage(&self) -> Usage {
        let written = |node: Node| abridged(node.text(), LONGEST_SORT);
        let parameter = |node: Node| match node.kind() {
            Kind::SortedVariable => {
                format!("({})", node.children().map(written).collect::<Vec<_>>().join(" "))
            }
            _ => written(node),
        };
        let is_selector =
            self.kind == DeclarationKind::Function && self.form.kind() == Kind::SortedVariable;
        let parameters = match is_selector {
            true => vec!["value".into()],
            false => self.parameters().into_iter().map(parameter).collect(),
        };
        let (head, result) = (Quoted(&self.name).to_string(), self.sort.as_ref());
        Usage { head, parameters, repeats: false, result: result.map(Sort::to_string) }
    }

    /// What kind of thing it is, as a sentence.
    pub(super) fn role(&self) -> &'static str {
        match (self.kind, self.form.kind()) {
            (DeclarationKind::Sort, _) => "A sort.",
            (DeclarationKind::Universal, _) => "The constraints must hold for all of its values.",
            (DeclarationKind::Target, Kind::SynthInv) => "An invariant to synthesize.",
            (DeclarationKind::Target, _) => "A function to synthesize.",
            (DeclarationKind::Function, Kind::DefineFun) => "A defined function.",
            (DeclarationKind::Function, Kind::DatatypeConstructor) => "A constructor.",
            (DeclarationKind::Function, Kind::SortedVariable) => "A selector.",
            (DeclarationKind::Function, _) => "A declared function.",
            (DeclarationKind::Parameter, _) => "A parameter.",
            (DeclarationKind::Local, _) => "A bound variable.",
            (DeclarationKind::NonTerminal, _) => "A non-terminal.",
        }
    }

    /// The comment on the lines just above the declaration, in Markdown.
    pub(super) fn comment(&self, analysis: &Analysis) -> Option<String> {
        let before = &analysis.syntax().text()[..self.form.span().start];
        let (mut rest, mut lines) = (before.trim_end_matches([' ', '\t']), Vec::new());
        while lines.len() < MOST_COMMENT_LINES
            && let Some(above) = ["\r\n", "\n", "\r"].iter().find_map(|end| rest.strip_suffix(end))
        {
            let (earlier, line) = above.split_at(above.rfind(['\r', '\n']).map_or(0, |at| at + 1));
            let Some(comment) = line.trim_start().strip_prefix(';') else { break };
            lines.push(escaped(comment.trim_start_matches(';').trim()));
            rest = earlier;
        }
        lines.reverse();
        Some(lines.join("\n").trim().to_owned()).filter(|comment| !comment.is_empty())
    }
}
