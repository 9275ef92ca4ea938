//! The formatter.

use expect_test::expect;
use proptest::prelude::*;
use sygus_lang::{Document, format};

fn formatted(text: &str) -> Option<String> {
    format::file(&Document::new(text).analyze())
}

#[test]
fn long_forms_break_as_lisp_does() {
    let wide = "(<= 0 a_rather_long_name another_rather_long_name 1000000)";
    let text = format!(
        "(synth-fun f((x Int))Int((S Int(x 0 1 (+ S S) (ite {wide} S S) (- S S) (* S S)))))
         (define-fun g () Bool (let ((a {wide})) (let ((b {wide})) (and a {wide} {wide}))))
         (constraint (or {wide} (or {wide} (or {wide} b))))"
    );
    expect![[r#"
        (synth-fun f ((x Int)) Int
          ((S Int
             (x 0 1
              (+ S S)
              (ite (<= 0 a_rather_long_name another_rather_long_name 1000000) S S)
              (- S S)
              (* S S)))))
        (define-fun g () Bool
          (let ((a (<= 0 a_rather_long_name another_rather_long_name 1000000)))
          (let ((b (<= 0 a_rather_long_name another_rather_long_name 1000000)))
            (and a
                 (<= 0 a_rather_long_name another_rather_long_name 1000000)
                 (<= 0 a_rather_long_name another_rather_long_name 1000000)))))
        (constraint
          (or (<= 0 a_rather_long_name another_rather_long_name 1000000)
          (or (<= 0 a_rather_long_name another_rather_long_name 1000000)
          (or (<= 0 a_rather_long_name another_rather_long_name 1000000) b))))
    "#]]
    .assert_eq(&formatted(&text).unwrap());
}

#[test]
fn comments_and_single_blank_lines_stay() {
    let text = "\n; a\n\n\n(constraint ; b\n(and x ; c\n\n\n; d\ny ; e\n))   ; f";
    expect![[r#"
        ; a

        (constraint ; b
          (and x ; c

               ; d
               y ; e
          )) ; f
    "#]]
    .assert_eq(&formatted(text).unwrap());
}

#[test]
fn line_ends_stay_outside_tokens_and_inside() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("; a{end}{end}(constraint{end}  ; b{end}{end}  (= s \"x\ny\")){end}");
        assert_eq!(formatted(&text).as_ref(), Some(&text));
    }
}

#[test]
fn syntax_errors_leave_nothing_to_format() {
    for text in ["(constraint (f x)", "(check-synth))", "(constraint \"x)", "some prose"] {
        assert_eq!(formatted(text), None, "{text}");
    }
}

#[test]
fn information_may_be_free_text() {
    assert_eq!(
        formatted("(set-info :source  Logic: 1st)").unwrap(),
        "(set-info :source Logic: 1st)\n"
    );
}

#[test]
fn deep_nesting_gives_linear_output() {
    let depth = 4_990;
    let text = format!("(constraint {}true{})", "(=> true ".repeat(depth), ")".repeat(depth));
    assert!(formatted(&text).unwrap().len() < 200 * depth);
}

fn lists() -> impl Strategy<Value = String> {
    let tokens = ["x", "let", "and", "-1", "\"a ;(\n\"", "|b c|", "a_name_that_takes_much_room"];
    let gaps = prop::sample::select(vec![" ", "\n", "\n\n\n", " ; c)\n", "\n;d\n\n"]);
    let token = prop::sample::select(tokens.to_vec()).prop_map(String::from);
    token.prop_recursive(5, 80, 6, move |inner| {
        prop::collection::vec((inner, gaps.clone()), 0..6).prop_map(|items| {
            format!("({})", items.into_iter().map(|(item, gap)| item + gap).collect::<String>())
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn only_white_space_changes_and_only_once(body in lists()) {
        let text = format!("(define-fun f () Bool {body})");
        let once = formatted(&text).unwrap();
        let ink = |text: &str| text.split_whitespace().collect::<String>();
        prop_assert_eq!(ink(&once), ink(&text));
        prop_assert_eq!(formatted(&once), Some(once));
    }
}
