//! Version 1 to version 2.1.

use expect_test::expect;
use sygus_lang::{Document, convert};

/// The result, which must be free of errors and have nothing left to convert.
fn converted(text: &str) -> String {
    let result = convert::version_2_text(&Document::new(text).analyze()).unwrap();
    assert_eq!(
        convert::to_version_2(&Document::new(&result).analyze()),
        Ok(Vec::new()),
        "{result}"
    );
    result
}

fn refusal(text: &str) -> String {
    crate::render(text, &[convert::to_version_2(&Document::new(text).analyze()).unwrap_err()])
}

#[test]
fn spellings_change_and_the_meaning_does_not() {
    let text = "(set-options ((samples \"0\")))
(define-sort Byte (BitVec 8))
(define-fun one () Int 1)
(synth-inv inv ((b Byte)))
(declare-primed-var x Int) ; both
(constraint (let ((y Int -1) (z (BitVec ; wide
 8) #x00)) (= (int.to.str y) (int.to.str(one)))))
";
    let result = converted(text);
    let meaning = |text| Document::new(text).analyze().problem().unwrap().meaning();
    assert_eq!(meaning(text), meaning(&result));
    expect![[r#"
        (set-option :samples "0")
        (define-sort Byte () (_ BitVec 8))
        (define-fun one () Int 1)
        (synth-fun inv ((b Byte)) Bool)
        (declare-var x Int)
        (declare-var x! Int) ; both
        (constraint (let ((y (- 1)) (z; wide
         #x00)) (= (str.from_int y) (str.from_int one))))
    "#]]
    .assert_eq(&result);
}

#[test]
fn a_grammar_lists_its_nonterminals_from_the_start_symbol() {
    let text = "(synth-fun f ((x Int)) Int
  ((B Bool ((< Start (Constant Int))))
   (Start Int (-1 (InputVariable Int) (LocalVariable Int) ; leaves
               (ite B Start Start)))))
";
    expect![[r#"
        (synth-fun f ((x Int)) Int
          ((Start Int) (B Bool) (Constant_1 Int))
          ((Start Int ((- 1) (Variable Int)  ; leaves
                       (ite B Start Start))) (B Bool ((< Start Constant_1)))
            (Constant_1 Int ((Constant Int)))))
    "#]]
    .assert_eq(&converted(text));
}

#[test]
fn a_let_in_a_grammar_is_inlined_only_where_that_is_equivalent() {
    let grammar = |rules| format!("(synth-fun f ((x Int)) Int ((Start Int (x {rules}))))");
    let inlined = converted(&grammar("(let ((y Int Start) (z Int -2)) (+ y z z))"));
    assert!(inlined.contains("(x (+ Start (- 2) (- 2)))"), "{inlined}");
    let refused = ["(let ((y Int Start)) (+ y y))", "y (let ((y Int Start)) Start)"];
    expect![[r#"
        unsupported «let» this `let` in a grammar has no equivalent in version 2.1: it repeats the term chosen for `y`
        unsupported «let» this `let` in a grammar has no equivalent in version 2.1: other rules can use `y`
    "#]].assert_eq(&refused.map(|rules| refusal(&grammar(rules))).concat());
}

#[test]
fn only_a_constant_can_be_declared() {
    assert_eq!(converted("(declare-fun c () Int)"), "(declare-var c Int)");
    expect![[r#"
        unsupported «g» `declare-fun` with parameters has no equivalent in version 2.1
    "#]]
    .assert_eq(&refusal("(declare-fun g (Int) Int)"));
}

#[test]
fn own_names_are_not_taken_for_operators() {
    let text = "(define-fun abs ((int.to.str Int)) Int int.to.str) (constraint (= (abs -1) 1))";
    expect![
        "(define-fun abs_1 ((int.to.str Int)) Int int.to.str) (constraint (= (abs_1 (- 1)) 1))"
    ]
    .assert_eq(&converted(text));
}

#[test]
fn integers_need_a_wider_logic_than_bit_vectors() {
    let result = converted("(set-logic BV) (declare-var b (BitVec 1)) (declare-var n Int)");
    assert!(result.starts_with("(set-logic ALL)"), "{result}");
}
