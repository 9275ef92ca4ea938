//! Texts at and past the limits.

use sygus_lang::{Code, Document};

fn nested(opening: &str, core: &str, closing: &str, levels: usize) -> String {
    format!("(assume {}{core}{})", opening.repeat(levels), closing.repeat(levels))
}

fn codes(text: &str) -> Vec<Code> {
    Document::new(text).analyze().diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn five_thousand_levels_are_checked_and_lowered() {
    for (opening, closing) in [
        ("(not ", ")"),
        ("(let ((x true)) ", ")"),
        ("(forall ((x Int)) ", ")"),
        ("(! ", " :named n)"),
    ] {
        let analysis = Document::new(&nested(opening, "true", closing, 5000)).analyze();
        assert_eq!(analysis.problem().unwrap().assumptions.len(), 1);
    }
}

#[test]
fn doubling_lets_are_shared() {
    let text = nested("(let ((x (and x x))) ", "x", ")", 60);
    let analysis = Document::new(&format!("(declare-var x Bool) {text}")).analyze();
    assert_eq!(analysis.problem().unwrap().subterms().len(), 61);
}

#[test]
fn going_past_a_limit_is_one_error() {
    let alias = |n| format!("(define-sort S{} () (Array S{n} S{n}))", n + 1);
    for text in [
        nested("(not ", "true", ")", 20_000),
        nested("(", "", "", 20_000),
        "(define-sort S0 () Int)".to_owned() + &(0..60).map(alias).collect::<String>(),
        "(assume (= ((_ repeat 65536) (_ bv0 65536)) #b1))".to_owned(),
        "(declare-var x (_ BitVec 100000000000))".to_owned(),
    ] {
        assert_eq!(codes(&text), [Code::LimitExceeded]);
    }
}
