//! Definition, references and highlights.

use sygus_ide::navigate::{definition, highlights, references};

use super::rewritten;
use crate::{analyze, at_cursor};

/// The source has the declaration in `«»` and the uses in `‹›`.
#[track_caller]
fn check(expected: &str) {
    let (text, offset) = at_cursor(&expected.replace(['«', '»', '‹', '›'], ""));
    let analysis = analyze(&text);
    let found = highlights(&analysis, offset);
    let mark = |name: &str, declares| {
        if declares { format!("«{name}»") } else { format!("‹{name}›") }
    };
    let shown = rewritten(&text, found.iter().map(|it| (it.span, it.declares)), mark);
    assert_eq!(shown, expected.replace("$0", ""));
    assert_eq!(
        definition(&analysis, offset),
        found.iter().find(|it| it.declares).map(|it| it.span)
    );
    let uses: Vec<_> = found.iter().filter(|it| !it.declares).map(|it| it.span).collect();
    assert_eq!(references(&analysis, offset, false), uses);
    assert_eq!(references(&analysis, offset, true).len(), found.len());
}

#[test]
fn shadowing_and_bars() {
    check("(declare-var «x» Int) (constraint (let ((x ‹|x|›)) (= x 1))) (constraint (= ‹x$0› 1))");
    check("(declare-var x Int) (constraint (let ((«x» x)) (= ‹$0x› 1)))");
}

#[test]
fn sorts_non_terminals_and_primed_variables() {
    check("(define-sort «S» () Int) (declare-var S ‹S$0›)");
    check("(synth-fun f () Int ((‹I$0› Int)) ((«I» Int (0 (+ ‹I› ‹I›)))))");
    check("(declare-primed-var «x$0» Int) (constraint (= ‹x› ‹x!›))");
}

#[test]
fn among_errors() {
    check("(declare-var «x» Oops) (constraint (foo ‹x› \n(constraint (= ‹x$0› true))");
}

#[test]
fn nothing_on_an_operator() {
    check("(constraint (=$0 1 1))");
}
