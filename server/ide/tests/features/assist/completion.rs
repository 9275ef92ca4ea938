use expect_test::expect;
use sygus_ide::assist::{Completion, completions};

use crate::{INVARIANT, analyze, at_cursor};

fn all(marked: &str) -> Vec<Completion> {
    let (text, offset) = at_cursor(marked);
    completions(&analyze(&text), offset)
}

fn best(marked: &str) -> String {
    all(marked).into_iter().take(6).map(|it| it.label).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_place_has_its_own_words() {
    let sources = [
        "(def$0",
        "(set-logic $0)",
        "(set-logic BV) (define-sort Word () (_ BitVec 8)) (declare-var x $0",
        "(set-logic LIA) (declare-var u Int) (synth-fun f ((x Int)) Int ((S Int)) ((S Int ($0",
        "(declare-primed-var x Int) (assume (< $0",
        "(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (define-fun f ((l L)) L $0",
    ];
    expect![[r#"
        constraint define-fun declare-var synth-fun synth-inv inv-constraint
        LIA NIA LRA NRA LIRA BV
        Bool BitVec Word
        S x + - * abs
        x x! + - * abs
        l tl cons nil ite select"#]]
    .assert_eq(&sources.map(best).join("\n"));
    let operand = INVARIANT.replace("pre trans post)", "pre $0");
    expect!["trans post pre"].assert_eq(&best(&operand));
}

#[test]
fn the_expected_sort_comes_first() {
    let open = "(set-logic SLIA) (define-fun f ((n Int) (b Bool) (s String)) Int ";
    let bodies = ["$0", "(ite $0", "(ite b $0", "(str.len $0", "(ite (= s $0", "(str.len ($0"];
    expect![[r#"
        n + - * abs div
        b true false and or not
        n + - * abs div
        s str.++ str.at str.substr str.replace str.replace_all
        s str.++ str.at str.substr str.replace str.replace_all
        str.++ str.at str.substr str.replace str.replace_all str.from_int"#]]
    .assert_eq(&bodies.map(|body| best(&format!("{open}{body}"))).join("\n"));
}

#[test]
fn only_what_is_in_scope_is_offered() {
    let found = all("(set-logic LIA) (declare-var x Int) (define-fun g ((p Int)) Int p)\n\
         (assume (let ((x true)) (let ((own $0)) own))) (declare-var later Int)");
    let details = |name: &str| -> Vec<_> {
        found.iter().filter(|it| it.label == name).map(|it| it.detail.as_str()).collect()
    };
    assert_eq!(details("x"), ["Bool"]);
    assert!(["p", "own", "later", "bvadd"].iter().all(|name| details(name).is_empty()));
}

#[test]
fn snippets_fit_the_parentheses_that_are_there() {
    let cases = [
        ("$0", "define-fun"),
        ("(declare-v$0)", "declare-var"),
        ("(declare-var x $0)", "BitVec"),
        ("(assume ($0))", "extract"),
        ("(assume (a$0 true))", "and"),
        ("(synth-fun f$ ((x Int)) Int) (assume $0)", "f$"),
    ];
    let snippets = cases.map(|(source, label)| {
        let found = all(source).into_iter().find(|it| it.label == label).expect(label);
        found.snippet.unwrap_or(found.label)
    });
    expect![[r#"
        (define-fun ${1:NAME} ((${2:NAME} ${3:SORT})) ${4:SORT} ${5:TERM})
        declare-var ${1:NAME} ${2:SORT}
        (_ BitVec ${1:width})
        (_ extract ${1:i} ${2:j}) ${3:BitVec[n]}
        and
        (f\$ ${1:x})"#]]
    .assert_eq(&snippets.join("\n"));
}

#[test]
fn prose_numbers_and_new_names_get_nothing() {
    let sources = [
        "(assume ; a$0\n",
        "(assume \"a $0\")",
        "(assume \"a $0",
        "(assume 1$0",
        "(declare-var $0",
    ];
    for source in sources {
        assert_eq!(best(source), "", "{source}");
    }
}
