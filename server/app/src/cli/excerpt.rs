//! Diagnostics for people, with the source that they are about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use ropey::Rope;
use sygus_lang::{Diagnostic, Severity, Span};

use super::source::Source;

/// The most characters shown of a line. Generated files have lines of megabytes, and the cost of an
/// excerpt must not depend on them.
const WIDTH: usize = 110;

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
        let line = source.position(diagnostic.span.start).line;
        let (text, marked) = window(source.document.text(), diagnostic.span);
        let column_in_window = text[..marked.start].chars().count() + 1;
        let title = level.primary_title(&diagnostic.message).id(diagnostic.code.as_str());
        let snippet = Snippet::source(&text).path(&source.name).line_start(line).fold(false);
        let group = Group::with_title(title)
            .element(snippet.annotation(AnnotationKind::Primary.span(marked)))
            .elements(diagnostic.fixes.iter().map(|fix| Level::HELP.message(&fix.title)));
        // The renderer has seen only the window, and cannot be told where in the line that starts.
        let place_in_window = format!("{}:{line}:{column_in_window}", source.name);
        let place = source.place(diagnostic.span.start);
        self.0.render(&[group]).replacen(&place_in_window, &place, 1) + "\n"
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
    let from = start.saturating_sub(WIDTH / 2).min(line_end.saturating_sub(WIDTH)).max(line_start);
    let to = line_end.min(from + WIDTH);
    let end = character(span.end).clamp(start, to);

    let ellipsis = |cut| if cut { "..." } else { "" };
    let before = format!("{}{}", ellipsis(from > line_start), text.slice(from..start));
    let marked = before.len()..before.len() + text.slice(start..end).len_bytes();
    (format!("{before}{}{}", text.slice(start..to), ellipsis(to < line_end)), marked)
}
