//! Random changes to a text. Many keep it valid, so that they reach the solver too.

use std::ops::Range;

use rand::prelude::*;
use sygus_lang::Document;

const WORDS: &str = "0 1 2 -1 0.5 #x00 #b1 true false \"\" \"a\" + - * div mod / abs = < <= >= \
    distinct and or not => xor ite let forall exists ! _ as match Int Bool Real String RegLan \
    bvadd bvudiv bvshl bvnot concat str.++ str.len str.at str.substr select store Constant \
    Variable constraint assume declare-var define-fun synth-fun synth-inv check-synth \
    9223372036854775807 9223372036854775808 :weight |a| x x! Start";
const PHRASES: [&str; 14] = [
    "(_ BitVec 8)",
    "(Array Int Int)",
    "(Constant Int)",
    "(Variable Int)",
    "(div 1 0)",
    "(- 9223372036854775808)",
    "((_ extract 3 0) #xff)",
    "(forall ((q Int)) (> q 0))",
    "(declare-datatype L ((nil) (cons (head Int) (tail L))))",
    "(declare-fun u (Int) Int)",
    "(assume false)",
    "(optimize-synth ((! 1 :min)))",
    "(synth-fun g ((x Int)) Int)",
    "()",
];
const NOISE: [&str; 16] = [
    "(", ")", "\"", "|", ";", "\n", "\r", "\r\n", "\t", "\\", "é", "𝔽", "\u{a0}", "\u{feff}", "\0",
    "#",
];

/// Bytes of `text`, and what replaces them.
pub(super) fn edit(text: &str, rng: &mut StdRng) -> (Range<usize>, String) {
    let document = Document::new(text);
    let nodes = Vec::from_iter(document.syntax().root().descendants());
    let Some(&node) = nodes.choose(rng) else { return (0..0, PHRASES.concat()) };
    let alike = nodes.iter().filter(|other| other.kind() == node.kind()).choose(rng).unwrap();
    let (span, place) = (node.span().range(), boundary(text, rng.random_range(0..=text.len())));
    let word = WORDS.split_whitespace().choose(rng).unwrap();
    let (span, new) = match rng.random_range(0..16) {
        0..5 => (span, alike.text().into()),
        5 => (span, nodes.choose(rng).unwrap().text().into()),
        6 => (span, node.children().choose(rng).map_or("", |child| child.text()).into()),
        7 => (span, format!("{} {}", node.text(), alike.text())),
        8 => (span, String::new()),
        9 => (span, word.into()),
        10 => (span, format!("({word} {} {})", node.text(), alike.text())),
        11 => (span, (*PHRASES.choose(rng).unwrap()).into()),
        12 => (place..text.len(), String::new()),
        13 => (place..boundary(text, place + rng.random_range(0..20)), String::new()),
        _ => (place..place, (*NOISE.choose(rng).unwrap()).into()),
    };
    (boundary(text, span.start)..boundary(text, span.end), new)
}

/// `text` after one edit that leaves it without errors, if a few tries find one.
pub(super) fn valid_variant(text: &str, rng: &mut StdRng) -> String {
    let variant = |_| {
        let ((span, new), mut text) = (edit(text, rng), text.to_owned());
        text.replace_range(span, &new);
        text
    };
    let is_valid = |new: &String| {
        new != text
            && Document::new(new).analyze().problem().is_some_and(|it| !it.constraints.is_empty())
    };
    (0..30).map(variant).find(is_valid).unwrap_or_else(|| text.into())
}

/// The nearest place at or before `offset` that a protocol position can name.
pub(super) fn boundary(text: &str, offset: usize) -> usize {
    let is_inside_line_end = |at: usize| text[..at].ends_with('\r') && text[at..].starts_with('\n');
    let is_place = |&at: &usize| text.is_char_boundary(at) && !is_inside_line_end(at);
    (0..=offset.min(text.len())).rev().find(is_place).unwrap_or(0)
}

/// The line and UTF-16 column of `offset`.
pub(super) fn position(text: &str, offset: usize) -> (u32, u32) {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let last_line = before.rsplit('\n').next().unwrap();
    (before.matches('\n').count() as u32, last_line.encode_utf16().count() as u32)
}
