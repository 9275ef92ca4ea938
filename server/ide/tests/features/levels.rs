//! The levels of rules, and the advice on overfitting.

use expect_test::expect;
use serde_json::{Value, json};
use sygus_enumerate::Class;
use sygus_ide::{Effect, JobState, Phase};
use sygus_lang::Span;

use crate::{EVERYWHERE, INVARIANT, after, analyze, solved};

const GRAMMAR: &str = "\
(set-logic NIA)
(synth-fun f ((x Int)) Int ((I Int) (P Int) (C Int))
  ((I Int ((* I I) x 1 ; leaves
           (- P) (+ I I) (div I C)))
   (P Int ((* x I)))
   (C Int (2 3))))
(declare-var u Int)
(constraint (> (f u) u))
(check-synth)
";

/// An exact report with these counts of consistent expressions, all spurious.
fn omega(rows: &[(&str, u32)]) -> Value {
    let levels = rows.iter().map(|(name, count)| {
        let count = count.to_string();
        json!({
            "name": name, "expressions": "9000", "consistent": count,
            "omega": count, "exact": true, "low": count, "high": count,
        })
    });
    json!({ "event": "omega", "maxSize": 7, "examples": 2, "levels": levels.collect::<Vec<_>>() })
}

fn slow(rows: &[(&str, u32)]) -> JobState {
    JobState { seconds: 5.0, ..after([omega(rows)]) }
}

fn advice(source: &str, job: &JobState) -> Option<String> {
    let mut marks = sygus_ide::diagnostics(&analyze(source), job).into_iter();
    marks.find(|mark| mark.code == "overfitting").map(|mark| mark.message)
}

#[test]
fn rules_show_their_levels_where_there_are_several() {
    let labels = |source| {
        let hints =
            sygus_ide::hints(&analyze(source), &JobState::default(), EVERYWHERE).into_iter();
        hints.map(|it| format!("{}«{}»", &source[it.offset - 5..it.offset], it.label)).collect()
    };
    let shown: Vec<String> = labels(GRAMMAR);
    expect![" I I)«Polynomials» (- P)«Octagons»  I I)«Octagons»  I C)«Peano»  x I)«Polynomials»"]
        .assert_eq(&shown.join(" "));
    assert!(labels("(synth-fun f ((p Bool)) Bool ((B Bool)) ((B Bool (p (not B)))))").is_empty());
}

#[test]
fn advice_names_the_level_and_its_operators() {
    let job = slow(&[("Intervals", 10), ("Polyhedra", 30), ("Presburger", 900)]);
    expect!["Presburger (`div`, `mod`) brings spurious candidates: Ω≤7 = 900 with it and = 30 below it, on 2 examples. Polyhedra still has expressions that fit them."]
        .assert_eq(&advice(INVARIANT, &job).unwrap());
}

#[test]
fn advice_is_withheld_where_it_would_be_noise() {
    let steep = [("Intervals", 10), ("Octagons", 900)];
    let mut cancelled = slow(&steep);
    cancelled.cancel();
    for job in [
        slow(&[("Intervals", 0), ("Octagons", 900)]),
        slow(&[("Intervals", 500), ("Octagons", 900)]),
        slow(&[("Intervals", 1), ("Octagons", 9)]),
        after([omega(&steep)]),
        after([omega(&steep), solved()]),
        cancelled,
    ] {
        assert_eq!(advice(INVARIANT, &job), None, "{job:?}");
    }
    assert!(
        advice(INVARIANT, &JobState { phase: Phase::Idle, ..after([omega(&steep)]) }).is_some()
    );
}

#[test]
fn the_rewritten_grammar_loses_what_depended_on_the_rules_and_checks_clean() {
    let job = slow(&[("Equalities", 0), ("Octagons", 5), ("Polynomials", 400), ("Peano", 800)]);
    let name = GRAMMAR.find("f (").unwrap();
    let actions = sygus_ide::actions(&analyze(GRAMMAR), &job, Span::new(name, name));
    assert_eq!(actions[0].effect, Effect::SearchUpTo(Class::Octagons));
    let Effect::Fix(edits) = &actions[1].effect else { panic!("{actions:?}") };
    let mut text = GRAMMAR.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    expect![[r#"
        (set-logic NIA)
        (synth-fun f ((x Int)) Int ((I Int))
          ((I Int (x 1 ; leaves
                   (+ I I)))))
        (declare-var u Int)
        (constraint (> (f u) u))
        (check-synth)
    "#]]
    .assert_eq(&text);
    assert!(analyze(&text).diagnostics.is_empty());
}

#[test]
fn each_level_shows_its_spurious_expressions() {
    let mut report = omega(&[("Equalities", 0), ("Octagons", 5)]);
    let input = json!([{ "name": "u", "value": "2" }]);
    report["spurious"] = json!([{ "level": "Octagons", "expression": "(+ 1 1)", "input": input }]);
    expect![[r#"
        Ω≤7, the expressions of at most 7 nodes that fit the 2 examples but are not solutions:
        Equalities: none of its 9,000 expressions fits
        Octagons: Ω = 5 of 5 that fit, among 9,000; (+ 1 1) fails at u = 2"#]]
    .assert_eq(&sygus_ide::omega_by_level(&after([report]).omega.unwrap()));
}
