//! An edited document must be indistinguishable from a fresh one.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use sygus_lang::Document;

const SOURCE: &str = "\
(set-logic LIA) ; größe
(define-sort Word () (_ BitVec 8))
(synth-fun f ((x Int) (|y z| Int)) Int ((I Int) (B Bool))
  ((I Int (x 0 (Constant Int) (ite B I I))) (B Bool ((<= I I) (and B B)))))\r
(declare-var count Int)
(define-fun twice ((v Int)) Int (let ((w (+ v v 0 0 0 0 0 0 0 0 0 0 0 0 0 0))) (+ w (* 0 w) 0)))
(set-info :source \"two ; words\")
(constraint (forall ((k Int)) (=> (and (> k count) (> count 0) (> k 0)) (= (f k 1) (twice k)))))
(check-synth)
";

#[rustfmt::skip]
const INSERTIONS: &[&str] = &[
    "", "", "(", ")", "(", ")", " ", "\n", "\r", ";", "\"", "|", "\0", "é", "\u{feff}", "x", "1", "-",
    ".", ":", "#x", "_", "!", "let", "(let ((", "(constraint ", "(check-synth)", "(define-fun ",
    "constraint", "(match x (", "(as ", "(declare-datatypes ((", "(par ", "(Enum ", "(_ BitVec ",
];

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str, bool)>> {
    let removed = prop_oneof![4 => 0..3usize, 1 => 0..60usize];
    prop::collection::vec((any::<Index>(), removed, select(INSERTIONS), any::<bool>()), 1..16)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn an_incremental_parse_equals_a_fresh_one(edits in edits()) {
        let mut document = Document::new(SOURCE);
        let original = document.analyze();
        prop_assert!(!original.has_errors());
        let mut text = SOURCE.to_owned();
        let mut undo = Vec::new();
        for (place, removed, inserted, parse) in edits {
            let boundary = |at: usize| (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap();
            let start = boundary(place.index(text.len() + 1));
            let range = start..boundary(start + removed);
            undo.push((start..start + inserted.len(), text[range.clone()].to_owned()));
            text.replace_range(range.clone(), inserted);
            document.edit(range, inserted);
            if parse {
                let fresh = Document::new(&text);
                prop_assert_eq!(document.syntax(), fresh.syntax(), "{:?}", text);
                let analysis = document.analyze();
                prop_assert_eq!(&analysis.diagnostics, &fresh.analyze().diagnostics);
                // This lowers the broken text too.
                prop_assert!(analysis.parse_term("1").is_ok());
            }
        }
        for (range, removed) in undo.into_iter().rev() {
            document.edit(range, &removed);
            let fresh = Document::new(&document.text().to_string());
            prop_assert_eq!(document.syntax(), fresh.syntax());
        }
        prop_assert_eq!(&**document.syntax(), original.syntax());
    }

    #[test]
    fn the_grammar_accepts_every_text(pieces in prop::collection::vec(select(INSERTIONS), 0..40)) {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&tree_sitter_sygus::LANGUAGE.into()).unwrap();
        let tree = parser.parse(pieces.concat(), None).unwrap();
        prop_assert!(!tree.root_node().has_error(), "{}", tree.root_node().to_sexp());
    }
}

#[test]
fn a_snapshot_keeps_its_text_on_another_thread() {
    let mut document = Document::new(SOURCE);
    let snapshot = document.clone();
    document.edit(0..1, "");
    assert!(document.analyze().has_errors());
    assert!(!std::thread::spawn(move || snapshot.analyze()).join().unwrap().has_errors());
}

#[test]
fn an_edit_off_the_text_moves_to_a_boundary() {
    let mut document = Document::new("aé");
    document.edit(2..99, "b");
    assert_eq!(document.text(), "ab");
}
