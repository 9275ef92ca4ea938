//! Reading the new name, and writing it into the text.

use sygus_lang::syntax::Kind;
use sygus_lang::{Document, Quoted};

use super::Refusal;

/// The name that the user typed, without its bars.
pub(super) fn read(typed: &str) -> Result<&str, Refusal> {
    let typed = typed.trim();
    let barred = typed.strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
    let name = barred.unwrap_or(typed);
    let fault = if name.is_empty() {
        "The new name is empty".into()
    } else if name.contains(|c: char| c == '|' || c == '\\' || c.is_control()) {
        "A name cannot hold `|`, `\\` or a control character".into()
    } else if barred.is_some() || written(name) == name {
        return Ok(name);
    } else if is_reserved(name) {
        format!("`{name}` is a reserved word")
    } else {
        format!("`{name}` is a name only between bars: write `|{name}|`")
    };
    Err(Refusal(fault))
}

/// `name`, between bars if it needs them.
pub(super) fn written(name: &str) -> String {
    let quoted = Quoted(name).to_string();
    if quoted == name && is_form_word(name) { format!("|{name}|") } else { quoted }
}

fn is_reserved(name: &str) -> bool {
    // With a letter after it, a reserved word is an ordinary name.
    let longer = format!("{name}x");
    Quoted(&longer).to_string() == longer
}

/// Whether the parser reads a list that starts with `word` as a form of the language.
fn is_form_word(word: &str) -> bool {
    let document = Document::new(&format!("(constraint ({word}))"));
    let second = document.syntax().root().descendants().nth(1);
    second.is_none_or(|node| node.kind() != Kind::Application)
}
