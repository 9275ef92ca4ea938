//! The syntax around an offset.

use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Span};

/// A list around the cursor.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub(super) list: Node<'a>,
    /// The child that the cursor is in, or that typing there would begin.
    pub(super) position: usize,
}

/// An offset, with the lists that are open there.
pub(super) struct Cursor<'a> {
    pub(super) offset: usize,
    /// From the whole file inwards.
    pub(super) path: Vec<Step<'a>>,
    /// The token that the cursor touches, unless it is a reserved word.
    pub(super) token: Option<Node<'a>>,
}

impl<'a> Cursor<'a> {
    /// There is no cursor in a comment, or at an offset that is no place in the text.
    pub(super) fn new(analysis: &'a Analysis, offset: usize) -> Option<Self> {
        let before = analysis.syntax().text().get(..offset)?;
        let (mut path, mut list) = (Vec::new(), analysis.syntax().root());
        loop {
            let earlier = list.children().take_while(|child| child.span().start < offset);
            let (count, last) = earlier.fold((0, None), |(count, _), last| (count + 1, Some(last)));
            if let Some(inner) = last.filter(|&last| is_open_at(last, offset)) {
                path.push(Step { list, position: count - 1 });
                list = inner;
                continue;
            }
            let touched = |node: &Node| is_token(*node) && node.span().touches(offset);
            let (position, token) = match last.filter(touched) {
                Some(token) => (count - 1, Some(token)),
                None => (count, list.children().nth(count).filter(touched)),
            };
            let start = if path.is_empty() { 0 } else { list.span().start };
            let gap = &before[last.map_or(start, |last| last.span().end).min(offset)..];
            let is_comment = gap.rsplit(['\r', '\n']).next().is_some_and(|line| line.contains(';'));
            path.push(Step { list, position });
            return (!is_comment).then_some(Cursor { offset, path, token });
        }
    }

    pub(super) fn innermost(&self) -> Step<'a> {
        self.path[self.path.len() - 1]
    }

    /// The reserved word under the cursor, such as `let` or a command's name.
    pub(super) fn word(&self) -> Option<(&'a str, Span)> {
        reserved_word(self.innermost().list).filter(|(_, span)| span.touches(self.offset))
    }

    /// Whether a quote before the cursor, in its list, is still open.
    pub(super) fn is_in_string(&self) -> bool {
        let children = self.innermost().list.children();
        let mut earlier = children.take_while(|child| child.span().start < self.offset);
        earlier.any(|child| match child.kind() {
            Kind::String => self.offset <= child.span().end,
            kind => kind == Kind::Invalid && child.text().starts_with('"'),
        })
    }
}

/// The word that opens `list` and is not among its children.
pub(super) fn reserved_word(list: Node<'_>) -> Option<(&str, Span)> {
    let (word, span) = (list.kind() != Kind::SourceFile).then(|| list.word())?;
    let is_child = list.children().next().is_some_and(|first| first.span().start <= span.start);
    (!word.is_empty() && !is_child).then_some((word, span))
}

fn is_token(node: Node<'_>) -> bool {
    !node.text().starts_with(['(', ')'])
}

fn is_open_at(node: Node<'_>, offset: usize) -> bool {
    node.text().starts_with('(') && (offset < node.span().end || node.is_unclosed())
}
