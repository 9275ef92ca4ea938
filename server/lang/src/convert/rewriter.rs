//! The state of a conversion, and its ways of changing text.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Kind, Node};
use crate::{Analysis, DeclarationKind, Diagnostic, Op, Span, TextEdit, format, lines};

pub(super) type Outcome<T = ()> = Result<T, Diagnostic>;

pub(super) struct Rewriter<'a> {
    pub(super) root: Node<'a>,
    pub(super) line_end: &'static str,
    /// Where the file's own names stand. They are not operators, however they are spelled.
    pub(super) own_names: FxHashSet<usize>,
    /// What to write in place of the node that starts at each offset.
    pub(super) substitutes: FxHashMap<usize, String>,
    edits: Vec<TextEdit>,
    /// Every name in the file. Gathered when a new one is first needed.
    taken: Option<FxHashSet<String>>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        let (syntax, names) = (analysis.syntax(), &analysis.names);
        let declared = names.declarations().map(|(_, declaration)| declaration.span.start);
        let used = names.references().iter().map(|reference| reference.span.start);
        Rewriter {
            root: syntax.root(),
            line_end: lines::line_end(syntax.text()),
            own_names: declared.chain(used).collect(),
            substitutes: FxHashMap::default(),
            edits: Vec::new(),
            taken: None,
        }
    }

    /// Version 2.1 lets no definition take an operator's name.
    pub(super) fn rename_shadowing_functions(&mut self, analysis: &Analysis) {
        let mut renamed = FxHashMap::default();
        for (id, declaration) in analysis.names.declarations() {
            let name = self.root.text()[declaration.span.range()].trim_matches('|');
            if declaration.kind == DeclarationKind::Function && Op::from_name(name).is_some() {
                let name = self.fresh(name);
                self.substitutes.insert(declaration.span.start, name.clone());
                renamed.insert(id, name);
            }
        }
        for reference in analysis.names.references() {
            if let Some(name) = renamed.get(&reference.declaration) {
                self.substitutes.insert(reference.span.start, name.clone());
            }
        }
    }

    /// Version 1 has integers under the logic `BV`, and version 2.1 does not.
    pub(super) fn admit_integers(&mut self) {
        let commands = self.root.children().filter(|command| command.kind() == Kind::SetLogic);
        if let Some(logic) = commands.flat_map(Node::children).find(|logic| logic.name() == "BV")
            && self.root.descendants().any(|node| node.name() == "Int")
        {
            self.substitutes.insert(logic.span().start, "ALL".into());
        }
    }

    /// A name that the file does not use.
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        let symbols = self.root.descendants().filter(|node| node.kind() == Kind::Symbol);
        let taken = self.taken.get_or_insert_with(|| symbols.map(|n| n.name().into()).collect());
        let mut names = (1..).map(|number| format!("{stem}_{number}"));
        names.find(|name| taken.insert(name.clone())).expect("numbers do not run out")
    }

    /// The edits that convert `node`, in order, apart from those gathered so far.
    pub(super) fn edits(&mut self, node: Node<'a>) -> Outcome<Vec<TextEdit>> {
        let outer = mem::take(&mut self.edits);
        self.visit(node)?;
        let mut edits = mem::replace(&mut self.edits, outer);
        edits.sort_by_key(|edit| edit.span);
        Ok(edits)
    }

    /// The text of `node` once it is converted.
    pub(super) fn converted(&mut self, node: Node<'a>) -> Outcome<String> {
        Ok(edited(node, &self.edits(node)?))
    }

    pub(super) fn edit(&mut self, span: Span, text: impl Into<String>) {
        self.edits.push(TextEdit { span, text: text.into() });
    }

    pub(super) fn insert(&mut self, offset: usize, text: impl Into<String>) {
        self.edit(Span::new(offset, offset), text);
    }

    /// Replaces a node. The comments in it that `text` lacks go before it.
    pub(super) fn replace(&mut self, node: Node<'a>, text: &str) {
        let lost = format::comments(node).into_iter().filter(|comment| !text.contains(comment));
        let kept: String = lost.flat_map(|comment| [comment, self.line_end]).collect();
        self.edit(node.span(), kept + text);
    }

    /// Removes a node with the spaces before it, but not its comments.
    pub(super) fn remove(&mut self, node: Node<'a>) {
        let (text, Span { start, end }) = (self.root.text(), node.span());
        if text[end..].starts_with([' ', '\t', '\r', '\n', ')']) {
            self.edit(Span::new(text[..start].trim_end_matches(' ').len(), start), "");
        }
        self.replace(node, "");
    }
}

/// The text of `node` after `edits`, which lie inside it, in order.
pub(super) fn edited(node: Node<'_>, edits: &[TextEdit]) -> String {
    TextEdit::apply_all(node.root().text(), node.span(), edits)
}
