//! Characters that come with text copied from a paper or a web page.
//!
//! One of these can join two names or break a string into words, and so cause errors far away.
//! While there are any, they are all that is reported: each kind once, with a fix for every place.

use super::File;
use crate::syntax::{Kind, Node};
use crate::{Code, Diagnostic, Fix, Span, TextEdit};

const ESCAPE: char = '\u{1b}';

/// What to call a character, and the text that was meant.
fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{a0}' | '\u{202f}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a typographic space", " "),
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("a Unicode line separator", " "),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ("a zero-width character", ""),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => ("a mark of text direction", ""),
        '\u{ad}' => ("a soft hyphen", ""),
        '\u{1a}' => ("an end-of-file mark", ""),
        ESCAPE => ("a terminal's escape code", ""),
        '\0'..'\u{20}' | '\u{7f}' => ("a control character", ""),
        '“' | '”' | '„' | '«' | '»' => ("a typographic quote", "\""),
        '−' => ("a typographic minus sign", "-"),
        '\u{2010}'..='\u{2015}' => ("a dash", "-"),
        '≤' | '⩽' => ("a less-or-equal sign", "<="),
        '≥' | '⩾' => ("a greater-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "distinct"),
        '×' | '∗' | '⋅' => ("a multiplication sign", "*"),
        '⇒' | '⟹' | '→' => ("an arrow", "=>"),
        '∧' => ("a conjunction sign", "and"),
        '∨' => ("a disjunction sign", "or"),
        '¬' => ("a negation sign", "not "),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬀ' => ("a ligature", "ff"),
        '（' => ("a full-width parenthesis", "("),
        '）' => ("a full-width parenthesis", ")"),
        _ => return None,
    })
}

pub(super) fn explain(file: &File) -> Option<Vec<Diagnostic>> {
    let is_free_text = |command: &&Node| matches!(command.kind(), Kind::SetInfo | Kind::SetOptions);
    let commands = file.commands.iter().filter(|command| !is_free_text(command));
    let nodes = commands.flat_map(|&command| std::iter::once(command).chain(command.descendants()));
    let mut kinds: Vec<(char, (&str, &str), Vec<Span>)> = Vec::new();
    for token in nodes.filter(|node| node.kind() == Kind::Invalid) {
        for (offset, character) in token.text().char_indices() {
            let Some(kind) = lookalike(character) else { continue };
            let start = token.span().start + offset;
            let span = Span::new(start, start + length(character, &file.text[start..]));
            match kinds.iter_mut().find(|(_, known, _)| *known == kind) {
                Some((_, _, places)) => places.push(span),
                None => kinds.push((character, kind, vec![span])),
            }
        }
    }
    let errors = kinds.iter().map(|(character, kind, places)| error(*character, *kind, places));
    (!kinds.is_empty()).then(|| errors.collect())
}

/// How many bytes of `rest` belong to the character that it begins with: all of a colour code.
fn length(character: char, rest: &str) -> usize {
    let colour = rest.strip_prefix(ESCAPE).and_then(|code| {
        let code = code.strip_prefix('[')?;
        code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m')
    });
    colour.map_or(character.len_utf8(), |after| rest.len() - after.len())
}

fn error(character: char, (name, meant): (&str, &str), places: &[Span]) -> Diagnostic {
    let (advice, title) = match meant {
        "" => ("remove it".to_owned(), "Remove it".to_owned()),
        " " => ("write a plain space".to_owned(), "Change to a plain space".to_owned()),
        _ => (format!("write `{}`", meant.trim()), format!("Change to `{}`", meant.trim())),
    };
    let (more, everywhere) = match places.len() {
        1 => (String::new(), ""),
        count => (format!(" ({count} places)"), " everywhere"),
    };
    let message = format!("U+{:04X} is {name}; {advice}{more}", u32::from(character));
    let edits = places.iter().map(|&span| TextEdit::replace(span, meant));
    let fixes = vec![Fix::new(title + everywhere, edits)];
    Diagnostic { fixes, ..Diagnostic::error(Code::PastedCharacter, places[0], message) }
}
