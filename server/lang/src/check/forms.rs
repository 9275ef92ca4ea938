//! Taking lists apart, with an error for each way in which their shape can be wrong.

use std::borrow::Cow;

use super::Checker;
use super::sorts::MOST_BITS;
use crate::Code;
use crate::syntax::{Children, Kind, Node};

const LONGEST_EXCERPT: usize = 60;

/// The start of a node's text, short enough for a one-line message.
pub(super) fn excerpt(node: Node<'_>) -> Cow<'_, str> {
    let text = node.text();
    let mut characters = text.char_indices().enumerate();
    match characters.find(|&(count, (_, c))| count == LONGEST_EXCERPT || c.is_control()) {
        Some((_, (end, _))) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// `1 argument`, `2 arguments`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl<'a> Checker<'a> {
    /// The children of a form that has exactly the parts in `usage`.
    pub(super) fn parts<const N: usize>(
        &mut self,
        form: Node<'a>,
        usage: &str,
    ) -> Option<[Node<'a>; N]> {
        let (parts, rest) = self.leading_parts(form, usage)?;
        self.no_more(rest, usage)?;
        Some(parts)
    }

    /// The first `N` children of a form, and the rest.
    pub(super) fn leading_parts<const N: usize>(
        &mut self,
        form: Node<'a>,
        usage: &str,
    ) -> Option<([Node<'a>; N], Children<'a>)> {
        let (mut children, mut parts) = (form.children(), [form; N]);
        for part in &mut parts {
            let Some(child) = children.next() else {
                let message = format!("a part is missing: expected `{usage}`");
                return self.fail(Code::Malformed, form.span(), message);
            };
            *part = child;
        }
        Some((parts, children))
    }

    pub(super) fn no_more(&mut self, mut rest: Children<'a>, usage: &str) -> Option<()> {
        let Some(extra) = rest.next() else { return Some(()) };
        let message = format!("`{}` is one part too many: expected `{usage}`", excerpt(extra));
        self.fail(Code::Malformed, extra.span(), message)
    }

    /// `node`, if it is of this kind.
    pub(super) fn expect(&mut self, node: Node<'a>, kind: Kind, what: &str) -> Option<Node<'a>> {
        if node.kind() == kind { Some(node) } else { self.unexpected(node, what) }
    }

    /// `node`, if it can be a name. An invalid token has had its error, so it can.
    pub(super) fn expect_name(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match node.kind() {
            Kind::Symbol | Kind::Invalid => Some(node),
            _ => self.unexpected(node, "a name"),
        }
    }

    pub(super) fn unexpected<T>(&mut self, node: Node<'a>, what: &str) -> Option<T> {
        let message = format!("expected {what}, found `{}`", excerpt(node));
        self.fail(Code::Malformed, node.span(), message)
    }

    /// A numeral that counts something, such as bits.
    pub(super) fn index(&mut self, node: Node<'a>, least: u32, most: u32) -> Option<u32> {
        self.expect(node, Kind::Numeral, "a numeral")?;
        match node.text().parse() {
            Ok(index) if (least..=most).contains(&index) => Some(index),
            _ => {
                let message = format!("`{}` must be from {least} to {most}", excerpt(node));
                self.fail(Code::InvalidIndex, node.span(), message)
            }
        }
    }

    /// A numeral that gives a bit-vector's width.
    pub(super) fn width_index(&mut self, node: Node<'a>) -> Option<u32> {
        if node.kind() == Kind::Numeral && !node.text().starts_with('-') {
            self.width(node.text().parse().ok(), node.span())?;
        }
        self.index(node, 1, MOST_BITS)
    }

    /// Checks every item, even after one has failed.
    pub(super) fn each<I, T>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut check: impl FnMut(&mut Self, I) -> Option<T>,
    ) -> Option<Vec<T>> {
        let results: Vec<_> = items.into_iter().map(|item| check(self, item)).collect();
        results.into_iter().collect()
    }
}
