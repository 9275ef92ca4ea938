//! Putting the user's text into Markdown, where it has to stay text.

/// A block of code, fenced by more backticks than it holds in a row.
pub(super) fn code_block(language: &str, code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

/// One line of prose, with nothing left that Markdown or HTML would act on.
pub(super) fn escaped(line: &str) -> String {
    let mut text = String::new();
    for character in line.chars() {
        if character.is_ascii_punctuation() {
            text.push('\\');
        }
        text.push(character);
    }
    text
}
