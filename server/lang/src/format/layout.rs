//! One command as a document for the pretty-printer.

use std::fmt;

use pretty::{Arena, DocAllocator, DocBuilder};

use super::items::{Content, Item, items};
use super::style::{Style, continues_chain};
use crate::grow_stack;
use crate::syntax::Node;

const WIDTH: usize = 100;

/// Indentation stops here, or the output would be quadratic in the depth.
const DEEPEST_INDENT: usize = 60;

/// An arena, unlike boxes, frees a deep document without recursion.
type Doc<'a> = DocBuilder<'a, Arena<'a>>;

pub(super) fn write(command: Node<'_>, line_end: &str, output: &mut String) {
    let arena = Arena::new();
    let document = list(&arena, command, 0, 0);
    document.render_fmt(WIDTH, &mut Lines { line_end, output }).expect("a string takes any text");
}

/// A list that opens at `column`, on a line that is indented by `margin`.
fn list<'a>(arena: &'a Arena<'a>, node: Node<'a>, column: usize, margin: usize) -> Doc<'a> {
    let items = items(node);
    let style = Style::of(node, &items, column);
    let mut document = arena.text("(");
    // Where the header has got to, until a line ends.
    let mut cursor = Some(column + 1);
    let mut previous: Option<&Item<'_>> = None;
    for (position, item) in items.iter().enumerate() {
        let is_link = position + 1 == items.len()
            && matches!(item.content, Content::List(last) if continues_chain(node, last));
        let indent = (column + if is_link { 0 } else { style.indent }).min(DEEPEST_INDENT);
        let must_break = previous.is_some_and(Item::is_comment)
            || item.breaks > 1
            || item.breaks > 0
                && (item.is_comment() || style.keeps_break && position == style.header);

        let (separator, start) = match (previous, cursor) {
            (None, _) => (arena.nil(), cursor),
            _ if must_break && item.breaks > 1 => (arena.text("\n").append(arena.hardline()), None),
            _ if must_break => (arena.hardline(), None),
            _ if item.is_comment() => (arena.text(" "), None),
            (_, Some(cursor)) if position < style.header => (arena.text(" "), Some(cursor + 1)),
            _ => (arena.line(), None),
        };
        let content = match item.content {
            Content::Token(text) | Content::Comment(text) => arena.text(text),
            Content::List(inner) => {
                grow_stack(|| list(arena, inner, start.unwrap_or(indent), indent))
            }
        };
        let part = separator.append(content).nest(indent as isize - margin as isize);
        let shares_line = previous.is_some_and(|previous| style.fill.joins(previous, item));
        document = document.append(if shares_line { part.group() } else { part });
        cursor = start.map(|start| start + item.text().map_or(0, |text| text.chars().count()));
        previous = Some(item);
    }
    let mut close = arena.text(")");
    if previous.is_some_and(Item::is_comment) {
        let indent = column.min(DEEPEST_INDENT);
        close = arena.hardline().append(close).nest(indent as isize - margin as isize);
    }
    document.append(close).group()
}

/// Writes the layout's line ends in the file's way. Those inside a token come with its text.
struct Lines<'a> {
    line_end: &'a str,
    output: &'a mut String,
}

impl fmt::Write for Lines<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.output.push_str(if text == "\n" { self.line_end } else { text });
        Ok(())
    }
}
