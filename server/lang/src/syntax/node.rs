//! The flat syntax tree.

use std::fmt;

use super::Kind;
use crate::Span;

/// A text and its named nodes in source order, without comments.
#[derive(PartialEq, Eq)]
pub struct Syntax {
    pub(super) text: String,
    pub(super) entries: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) kind: Kind,
    pub(super) unclosed: bool,
    pub(super) start: u32,
    pub(super) end: u32,
    /// How many of the entries after this one lie inside it.
    pub(super) descendants: u32,
}

impl Entry {
    pub(super) fn new(kind: Kind, start: usize, end: usize) -> Self {
        Self { kind, unclosed: false, start: start as u32, end: end as u32, descendants: 0 }
    }
}

impl Syntax {
    /// The node whose children are the commands.
    pub fn root(&self) -> Node<'_> {
        Node { syntax: self, index: 0 }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl fmt::Debug for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.root().descendants()).finish()
    }
}

/// A token or a list. A list's parentheses and its reserved word are not among its children.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    syntax: &'a Syntax,
    index: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.syntax.entries[self.index]
    }

    fn after(self) -> usize {
        self.index + 1 + self.entry().descendants as usize
    }

    /// What the node is.
    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    /// Where the node is.
    pub fn span(self) -> Span {
        Span::from(self.entry().start as usize..self.entry().end as usize)
    }

    /// The node's source text.
    pub fn text(self) -> &'a str {
        &self.syntax.text[self.entry().start as usize..self.entry().end as usize]
    }

    /// The name that a symbol stands for: `|x|` and `x` are the same.
    pub fn name(self) -> &'a str {
        let text = self.text();
        text.strip_prefix('|').and_then(|rest| rest.strip_suffix('|')).unwrap_or(text)
    }

    /// Whether this is a list that lacks its `)`.
    pub fn is_unclosed(self) -> bool {
        self.entry().unclosed
    }

    /// The word that opens a list, such as `forall`, and its place. Empty if no word does.
    pub fn word(self) -> (&'a str, Span) {
        let text = self.text();
        let mut rest = text.strip_prefix('(').unwrap_or(text).trim_ascii_start();
        while rest.starts_with(';') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_ascii_start();
        }
        let ends_word = |c: char| c.is_ascii_whitespace() || "();\"|".contains(c);
        let length = rest.find(ends_word).unwrap_or(rest.len());
        let start = self.entry().end as usize - rest.len();
        (&rest[..length], Span::from(start..start + length))
    }

    /// The node of the whole text.
    pub fn root(self) -> Node<'a> {
        self.syntax.root()
    }

    /// The nodes directly inside this one.
    pub fn children(self) -> Children<'a> {
        Children { syntax: self.syntax, next: self.index + 1, end: self.after() }
    }

    /// Every node inside this one, each before its own children.
    pub fn descendants(self) -> impl ExactSizeIterator<Item = Node<'a>> {
        (self.index + 1..self.after()).map(move |index| Node { index, ..self })
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{}..{}", self.kind(), self.entry().start, self.entry().end)
    }
}

/// The children of a [`Node`], in source order.
#[derive(Clone)]
pub struct Children<'a> {
    syntax: &'a Syntax,
    next: usize,
    end: usize,
}

impl Children<'_> {
    /// No nodes.
    pub(crate) fn exhausted(self) -> Self {
        Self { next: self.end, ..self }
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        (self.next < self.end).then(|| {
            let node = Node { syntax: self.syntax, index: self.next };
            self.next = node.after();
            node
        })
    }
}
