//! A SyGuS text that is being edited.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ropey::Rope;

use crate::syntax::{Baseline, Parse, Syntax};
use crate::{Analysis, MOST_BYTES};

/// A text and its syntax tree. A clone is a cheap snapshot that later edits do not touch.
///
/// Editing does no parsing. The first snapshot that needs the tree parses, incrementally, and
/// shares the result with the others.
///
/// ```
/// use sygus_lang::Document;
///
/// let mut document = Document::new("(synth-fun f () Int) (constraint (= g 1)) (check-synth)");
/// assert!(document.analyze().has_errors());
/// document.edit(36..37, "f");
/// assert!(document.analyze().problem().is_some());
/// ```
#[derive(Clone)]
pub struct Document {
    text: Rope,
    parse: Arc<OnceLock<Parse>>,
    baseline: Option<Baseline>,
    expects_edits: bool,
}

impl Document {
    /// A document that holds `text`.
    pub fn new(text: &str) -> Self {
        Self { expects_edits: true, ..Self::for_reading(text) }
    }

    /// A document that takes far less memory, but is parsed afresh if it is edited.
    pub fn for_reading(text: &str) -> Self {
        let text = Rope::from_str(text);
        Self { text, parse: Arc::default(), baseline: None, expects_edits: false }
    }

    /// Replaces the bytes in `range`. An end of the range that lies past the text or inside a
    /// character moves back to the nearest boundary.
    pub fn edit(&mut self, range: Range<usize>, replacement: &str) {
        let before = self.text.clone();
        let start = before.byte_to_char(range.start.min(before.len_bytes()));
        let end = before.byte_to_char(range.end.min(before.len_bytes())).max(start);
        self.text.remove(start..end);
        self.text.insert(start, replacement);

        if let Some(parse) = std::mem::take(&mut self.parse).get() {
            self.baseline = parse.baseline();
        }
        if before.len_bytes() > MOST_BYTES || self.is_too_long() {
            self.baseline = None;
        }
        if let Some(baseline) = &mut self.baseline {
            let range = before.char_to_byte(start)..before.char_to_byte(end);
            baseline.edit(&before, &self.text, range, replacement.len());
        }
    }

    /// The current text.
    pub fn text(&self) -> &Rope {
        &self.text
    }

    /// Whether the text is past the limit, so that it is not parsed.
    pub fn is_too_long(&self) -> bool {
        self.text.len_bytes() > MOST_BYTES
    }

    /// The syntax tree of the current text. It is empty if the text is too long.
    pub fn syntax(&self) -> &Arc<Syntax> {
        let text = || if self.is_too_long() { String::new() } else { String::from(&self.text) };
        let parse = || {
            if self.expects_edits {
                Parse::new(text(), self.baseline.as_ref())
            } else {
                Parse::flat_only(text())
            }
        };
        &self.parse.get_or_init(parse).syntax
    }

    /// Resolves names and checks sorts.
    pub fn analyze(&self) -> Analysis {
        let syntax = Arc::clone(self.syntax());
        if self.is_too_long() { Analysis::of_too_long(syntax) } else { Analysis::new(syntax) }
    }
}

impl std::fmt::Debug for Document {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Document").field("text", &self.text).finish_non_exhaustive()
    }
}
