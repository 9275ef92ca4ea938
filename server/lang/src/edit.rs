//! Changes to a text.

use crate::Span;

/// A replacement of one span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    /// What goes.
    pub span: Span,
    /// What takes its place.
    pub text: String,
}

impl TextEdit {
    /// Puts `text` in place of `span`.
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    /// Puts `text` before the byte at `offset`.
    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::new(offset, offset), text)
    }

    /// The part of `text` at `span` after `edits`, which lie inside it, in order.
    pub fn apply_all(text: &str, span: Span, edits: &[TextEdit]) -> String {
        let (mut result, mut copied) = (String::with_capacity(span.range().len()), span.start);
        for edit in edits {
            result.extend([&text[copied..edit.span.start], &edit.text]);
            copied = edit.span.end;
        }
        result + &text[copied..span.end]
    }
}
