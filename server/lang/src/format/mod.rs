//! The formatter. It changes only the white space between tokens.

mod items;
mod layout;
mod style;

use crate::lines::line_end;
use crate::syntax::{Kind, Node, Syntax};
use crate::{Analysis, Code};
use items::{Content, items};

/// The whole text, laid out with its own line ends. There is none if it has syntax errors.
pub fn file(analysis: &Analysis) -> Option<String> {
    let syntax = analysis.syntax();
    let is_past_limit = analysis.diagnostics.iter().any(|found| found.code == Code::LimitExceeded);
    (!is_past_limit && is_well_formed(syntax)).then(|| lay_out(syntax, line_end(syntax.text())))
}

/// Lays out a printed command, such as an answer's definition. No line end follows it.
pub fn command(text: &str, line_end: &str) -> String {
    let syntax = Syntax::parse(text.to_owned());
    if !is_well_formed(&syntax) {
        return text.to_owned();
    }
    lay_out(&syntax, line_end).trim_end().to_owned()
}

fn is_well_formed(syntax: &Syntax) -> bool {
    syntax.root().children().all(|command| {
        let is_free_text = matches!(command.kind(), Kind::SetInfo | Kind::SetOptions);
        items::is_list(command)
            && !command.is_unclosed()
            && command.descendants().all(|node| is_free_text || node.kind() != Kind::Invalid)
    })
}

fn lay_out(syntax: &Syntax, line_end: &str) -> String {
    let mut output = String::with_capacity(syntax.text().len());
    for item in items(syntax.root()) {
        if !output.is_empty() {
            match item.breaks {
                0 if item.is_comment() => output.push(' '),
                0 | 1 => output.push_str(line_end),
                _ => output.extend([line_end; 2]),
            }
        }
        match item.content {
            Content::List(command) => layout::write(command, line_end, &mut output),
            Content::Token(text) | Content::Comment(text) => output.push_str(text),
        }
    }
    if !output.is_empty() {
        output.push_str(line_end);
    }
    output
}

/// The comments anywhere inside a list.
pub(crate) fn comments(list: Node<'_>) -> Vec<&str> {
    let lists = std::iter::once(list).chain(list.descendants()).filter(|&n| items::is_list(n));
    let found = lists.flat_map(items).filter(items::Item::is_comment);
    let mut comments: Vec<_> = found.filter_map(|item| item.text()).collect();
    // They are slices of one text, so this is source order.
    comments.sort_by_key(|comment| comment.as_ptr());
    comments
}
