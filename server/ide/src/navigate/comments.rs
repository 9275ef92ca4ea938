//! Comments, which the syntax tree leaves out.

use sygus_lang::Span;
use sygus_lang::lines::LINE_BREAKS;
use sygus_lang::syntax::{Node, Syntax};

pub(super) fn is_list(node: Node<'_>) -> bool {
    node.text().starts_with('(')
}

/// Every comment, in order. A `;` outside all tokens starts one.
pub(super) fn comments(syntax: &Syntax) -> Vec<Span> {
    let text = syntax.text();
    let tokens = syntax.root().descendants().filter(|&node| !is_list(node)).map(Node::span);
    let mut comments = Vec::new();
    let mut offset = 0;
    for token in tokens.chain([Span::new(text.len(), text.len())]) {
        while let Some(distance) = text.get(offset..token.start).and_then(|gap| gap.find(';')) {
            let start = offset + distance;
            offset = text[start..].find(LINE_BREAKS).map_or(text.len(), |length| start + length);
            comments.push(Span::new(start, offset));
        }
        offset = token.end;
    }
    comments
}
