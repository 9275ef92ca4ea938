//! Files as people save them.

use crate::problems::MISSPELT;
use crate::process::sygus;

/// `text` in each encoding, with and without a byte-order mark. It must fit Latin-1.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut all = vec![text.chars().map(|c| u8::try_from(c).unwrap()).collect()];
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        all.push(text.into_bytes());
    }
    all
}

#[test]
fn every_encoding_and_line_end_gives_the_same_report() {
    let text = format!("; Größe\n{}", MISSPELT.replace("(constraint", "(assume |é|) (constraint"));
    let expected = sygus(&["check", "-"], &text).exits(1).shows("`|é|`").stdout;
    for line_end in ["\n", "\r\n", "\r"] {
        for bytes in encodings(&text.replace('\n', line_end)) {
            sygus(&["check", "-"], bytes).exits(1).prints(&expected);
        }
    }
}

#[test]
fn a_binary_file_is_told_so_once() {
    let bytes: Vec<u8> = (0..=255).cycle().take(4096).collect();
    let run = sygus(&["check", "-"], bytes).exits(2).prints("");
    assert_eq!(run.stderr.matches("is a binary file").count(), 1);
}

#[test]
fn mixed_encodings_are_refused_unless_only_comments_have_them() {
    let run = sygus(&["check", "-"], b"; \xc3\xa9\n(declare-var |;\xe9| Int)");
    run.exits(2).remarks("<stdin>:2:16: this is not UTF-8");
    sygus(&["check", "-"], b"; \xc3\xa9\n(declare-var x Int) ; \xe9\n").exits(0).prints("");
}
