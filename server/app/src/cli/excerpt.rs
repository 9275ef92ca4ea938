//! Diagnostics for people, with the source that they are about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use ropey::Rope;
use sygus_lang::{Diagnostic, Severity, Span};

use super::source::Source;

/// The most characters shown before the marked text, of it, and after it. Generated files have
/// lines of megabytes, and the cost of an excerpt must not depend on them.
const BEFORE: usize = 50;
const MARKED: usize = 50;
const AFTER: usize = 25;

/// Draws diagnostics for one stream, in colour if it takes colour.
pub(super) struct Excerpts(Renderer);

impl Excerpts {
    pub(super) fn for_stream(stream: &impl RawStream) -> Excerpts {
        let plain = AutoStream::choice(stream) == ColorChoice::Never;
        Excerpts(if plain { Renderer::plain() } else { Renderer::styled() })
    }

    /// The message, its place and the line that it starts on, followed by an empty line.
    pub(super) fn render(&self, source: &Source, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Info => Level::INFO,
            Severity::Hint => Level::HELP.with_name("hint"),
        };
        let at = source.position(diagnostic.span.start);
        let (text, marked) = window(source.document.text(), diagnostic.span);
        let title = level.primary_title(&diagnostic.message).id(diagnostic.code.as_str());
        let snippet = Snippet::source(&text).line_start(at.line).fold(false);
        let group = Group::with_title(title)
            .element(Origin::path(&source.name).line(at.line).char_column(at.column))
            .element(snippet.annotation(AnnotationKind::Primary.span(marked)))
            .elements(diagnostic.fixes.iter().map(|fix| Level::HELP.message(&fix.title)));
        self.0.render(&[group]) + "\n"
    }
}

/// The part of a line around the start of `span`, and the bytes of it that `span` covers.
fn window(text: &Rope, span: Span) -> (String, Range<usize>) {
    let character = |offset: usize| text.byte_to_char(offset.min(text.len_bytes()));
    let start = character(span.start);
    let line = text.char_to_line(start);
    let line_start = text.line_to_char(line);
    let mut line_end = text.line_to_char(line + 1);
    while line_end > start && matches!(text.char(line_end - 1), '\n' | '\r') {
        line_end -= 1;
    }
    let end = character(span.end).clamp(start, line_end.min(start + MARKED));
    let (from, to) = (line_start.max(start.saturating_sub(BEFORE)), line_end.min(end + AFTER));

    let ellipsis = |cut| if cut { "..." } else { "" };
    let before = format!("{}{}", ellipsis(from > line_start), text.slice(from..start));
    let marked = before.len()..before.len() + text.slice(start..end).len_bytes();
    (format!("{before}{}{}", text.slice(start..to), ellipsis(to < line_end)), marked)
}
