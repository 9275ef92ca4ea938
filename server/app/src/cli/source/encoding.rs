//! The encodings that editors save files in, and telling them apart.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

const MARK: &str = "\u{feff}";

/// How a file stores its text.
#[derive(Clone, Copy, Default)]
pub(super) struct Encoding {
    scheme: Scheme,
    has_mark: bool,
}

#[derive(Clone, Copy, Default)]
enum Scheme {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

/// Why some bytes are no text.
pub(super) enum Undecodable {
    Binary,
    Utf32,
    /// The file is in the named encoding, but only up to the end of `before`.
    Damaged {
        encoding: &'static str,
        before: String,
    },
}

impl Encoding {
    /// The text in `bytes`, without a byte-order mark. Encoding it gives the same bytes.
    pub(super) fn decode(bytes: &[u8]) -> Result<(String, Encoding), Undecodable> {
        let (scheme, mark) = match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(Undecodable::Utf32),
            [0xEF, 0xBB, 0xBF, ..] => (Scheme::Utf8, 3),
            [0xFF, 0xFE, ..] => (Scheme::Utf16Le, 2),
            [0xFE, 0xFF, ..] => (Scheme::Utf16Be, 2),
            _ => (Scheme::guess(bytes), 0),
        };
        let (encoding, name) = match scheme {
            Scheme::Utf8 => (encoding_rs::UTF_8, "UTF-8"),
            Scheme::Utf16Le => (UTF_16LE, "UTF-16"),
            Scheme::Utf16Be => (UTF_16BE, "UTF-16"),
            Scheme::Windows1252 => (WINDOWS_1252, "Windows-1252"),
        };
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if is_binary(&text) {
            return Err(Undecodable::Binary);
        }
        if is_damaged {
            let before = text.split(char::REPLACEMENT_CHARACTER).take(1).collect();
            return Err(Undecodable::Damaged { encoding: name, before });
        }
        Ok((text.into_owned(), Encoding { scheme, has_mark: mark > 0 }))
    }

    /// The bytes for `text`. What Windows-1252 cannot hold becomes UTF-8, so nothing is lost.
    pub(super) fn encode(self, text: &str) -> Vec<u8> {
        let text = [if self.has_mark { MARK } else { "" }, text].concat();
        match self.scheme {
            Scheme::Utf8 => text.into_bytes(),
            Scheme::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Scheme::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Scheme::Windows1252 => match WINDOWS_1252.encode(&text) {
                (bytes, _, false) => bytes.into_owned(),
                (_, _, true) => text.as_bytes().to_vec(),
            },
        }
    }
}

impl Scheme {
    /// SyGuS is mostly ASCII, so in UTF-16 every other byte is mostly zero.
    fn guess(bytes: &[u8]) -> Scheme {
        let start = &bytes[..bytes.len().min(1 << 16)];
        let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
        if even.abs_diff(odd) > start.len() / 8 {
            return if odd > even { Scheme::Utf16Le } else { Scheme::Utf16Be };
        }
        // To read damaged UTF-8 as Windows-1252 would change its strings in silence. It does no
        // harm to comments, which is where other code pages show up: they are written back as read.
        let has_utf8 = || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        let is_utf8 =
            str::from_utf8(bytes).is_ok() || (has_utf8() && !is_ascii_but_for_comments(bytes));
        if is_utf8 { Scheme::Utf8 } else { Scheme::Windows1252 }
    }
}

fn is_ascii_but_for_comments(bytes: &[u8]) -> bool {
    let mut opened_by = None;
    bytes.iter().all(|&byte| {
        opened_by = match (opened_by, byte) {
            (None, b';' | b'"' | b'|') => Some(byte),
            (Some(b';'), b'\n' | b'\r') | (Some(b'"'), b'"') | (Some(b'|'), b'|') => None,
            _ => opened_by,
        };
        byte.is_ascii() || opened_by == Some(b';')
    })
}

/// One stray control character is left to the checker, which can point at it.
fn is_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|byte| *byte < b' ' && !byte.is_ascii_whitespace()).count();
    controls > 1 + text.len() / 50
}
