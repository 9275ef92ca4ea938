//! What a list holds, with the comments and reserved words that the syntax tree leaves out.

use crate::syntax::{Kind, Node};

/// One thing between a list's parentheses.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub(super) content: Content<'a>,
    /// How many line ends the author put before it.
    pub(super) breaks: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Token(&'a str),
    Comment(&'a str),
    List(Node<'a>),
}

impl<'a> Item<'a> {
    pub(super) fn is_comment(&self) -> bool {
        matches!(self.content, Content::Comment(_))
    }

    /// The text of a token or a comment.
    pub(super) fn text(&self) -> Option<&'a str> {
        match self.content {
            Content::Token(text) | Content::Comment(text) => Some(text),
            Content::List(_) => None,
        }
    }
}

pub(super) fn is_list(node: Node<'_>) -> bool {
    node.text().starts_with('(')
}

/// The items of a closed list, or of the whole file.
pub(super) fn items(list: Node<'_>) -> Vec<Item<'_>> {
    let text = list.root().text();
    let parenthesis = usize::from(list.kind() != Kind::SourceFile);
    let mut offset = list.span().start + parenthesis;
    let mut items = Vec::new();
    for child in list.children() {
        let breaks = read_gap(&text[offset..child.span().start], &mut items);
        let content =
            if is_list(child) { Content::List(child) } else { Content::Token(child.text()) };
        items.push(Item { content, breaks });
        offset = child.span().end;
    }
    read_gap(&text[offset..list.span().end - parenthesis], &mut items);
    items
}

/// Adds what lies between two nodes, and counts the line ends after the last of it.
fn read_gap<'a>(mut gap: &'a str, items: &mut Vec<Item<'a>>) -> usize {
    loop {
        let rest = gap.trim_ascii_start();
        let space = &gap[..gap.len() - rest.len()];
        let breaks = space.matches('\n').count().max(space.matches('\r').count());
        if rest.is_empty() {
            return breaks;
        }
        let is_comment = rest.starts_with(';');
        let end = if is_comment {
            rest.find(['\r', '\n'])
        } else {
            rest.find(|c: char| c.is_ascii_whitespace() || c == ';')
        };
        let (text, after) = rest.split_at(end.unwrap_or(rest.len()));
        let content = if is_comment { Content::Comment(text) } else { Content::Token(text) };
        items.push(Item { content, breaks });
        gap = after;
    }
}
