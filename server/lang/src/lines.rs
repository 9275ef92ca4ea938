//! A text's lines, for edits that keep its layout.

/// The white space within a line.
pub const BLANKS: [char; 2] = [' ', '\t'];
/// The characters that end a line, alone or together.
pub const LINE_BREAKS: [char; 2] = ['\r', '\n'];

/// The first line end of `text`, or `\n`.
pub fn line_end(text: &str) -> &'static str {
    match text.find(LINE_BREAKS).map(|offset| &text[offset..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// The line that `offset` is on, counting from 1.
///
/// ```
/// assert_eq!(sygus_lang::lines::number("a\rb\r\nc\nd", 7), 4);
/// ```
pub fn number(text: &str, offset: usize) -> usize {
    let before = &text[..offset];
    1 + before.matches(LINE_BREAKS).count() - before.matches("\r\n").count()
}

/// The blanks before `offset`, if nothing else precedes it on its line.
pub fn indentation(text: &str, offset: usize) -> Option<&str> {
    let before = text[..offset].trim_end_matches(BLANKS);
    (before.is_empty() || before.ends_with(LINE_BREAKS)).then(|| &text[before.len()..offset])
}

/// The end of the comment that follows `offset` on its line, or `offset` if none does.
pub fn after_comment(text: &str, offset: usize) -> usize {
    let rest = text[offset..].split(LINE_BREAKS).next().unwrap_or_default();
    if rest.trim_start().starts_with(';') { offset + rest.len() } else { offset }
}
