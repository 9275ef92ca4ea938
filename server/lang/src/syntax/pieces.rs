//! Parsing a text that will not be edited, a piece at a time.
//!
//! tree-sitter's tree is thirty times the size of its text, and only an edit has any use for it.

use super::node::Entry;
use super::parse::entries_of;
use super::{Kind, Syntax};

/// The tree of this much text fits in a processor's cache.
const PIECE_BYTES: usize = 128 << 10;

impl Syntax {
    pub(crate) fn parse(text: String) -> Syntax {
        in_pieces(text, PIECE_BYTES)
    }
}

fn in_pieces(text: String, piece_bytes: usize) -> Syntax {
    let mut entries = vec![Entry::new(Kind::SourceFile, 0, text.len())];
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let (piece, length) =
            first_commands(rest, piece_bytes).unwrap_or_else(|| (entries_of(rest), rest.len()));
        let moved = |offset| offset + start as u32;
        entries.extend(piece[1..].iter().map(|&entry| Entry {
            start: moved(entry.start),
            end: moved(entry.end),
            ..entry
        }));
        start += length;
    }
    entries[0].descendants = entries.len() as u32 - 1;
    Syntax { text, entries }
}

/// The entries for the whole commands in about `bytes` of `text`, and the length of those commands.
fn first_commands(text: &str, bytes: usize) -> Option<(Vec<Entry>, usize)> {
    // A cut inside a word could leave the name of a command.
    let cut = bytes + text.as_bytes().get(bytes..)?.iter().position(u8::is_ascii_whitespace)?;
    let mut entries = entries_of(&text[..cut]);
    let first_byte = |entry: &Entry| text.as_bytes()[entry.start as usize];
    // A quote that the piece leaves open may close later, and then what follows it is not code.
    let is_open_quote =
        |entry: &Entry| entry.kind == Kind::Invalid && matches!(first_byte(entry), b'"' | b'|');
    let certain = entries.iter().position(is_open_quote).unwrap_or(entries.len());
    let next_sibling = |&index: &usize| Some(index + 1 + entries.get(index)?.descendants as usize);
    let last_command = std::iter::successors(Some(1), next_sibling)
        .take_while(|&index| index < certain)
        .filter(|&index| index > 1 && first_byte(&entries[index]) == b'(')
        .last()?;
    let length = entries[last_command].start as usize;
    entries.truncate(last_command);
    Some((entries, length))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::syntax::Parse;

    #[rustfmt::skip]
    const PARTS: &[&str] = &[
        "(constraint (f x))", "(check-synth)", "(check-synth) ", "(constraint ", "(constraint", "s",
        "(", ")", " ", " ", "\n", "\r", ";", "\"", "\"a\"", "|", "\0", "é", "\u{feff}", "1", "(let ((",
    ];

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn pieces_give_the_tree_of_the_whole(
            parts in prop::collection::vec(select(PARTS), 0..40),
            piece_bytes in 0..80usize,
        ) {
            let text = parts.concat();
            let whole = Parse::new(text.clone(), None).syntax;
            prop_assert_eq!(&in_pieces(text.clone(), piece_bytes), &*whole, "{:?}", text);
        }
    }

    #[test]
    fn a_piece_ends_before_its_last_command() {
        let text = "(check-synth) (check-synth) (constraint \"a (check-synth) b\")";
        let length = |bytes| first_commands(text, bytes).map(|(_, length)| length);
        assert_eq!([5, 20, 50, 99].map(length), [None, Some(14), Some(28), None]);
    }
}
