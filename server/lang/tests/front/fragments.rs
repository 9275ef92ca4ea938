//! Answers and single terms, read in a document's scope.

use expect_test::expect;
use sygus_lang::{Analysis, Document};

fn analysis() -> Analysis {
    let text = "(define-fun one () Int 1) (declare-var w Int) (synth-fun f ((x Int)) Int)";
    Document::new(text).analyze()
}

#[test]
fn answers() {
    let read = |text| match analysis().parse_answer(text) {
        Ok(answer) => answer.definitions.iter().map(|own| format!("{own}\n")).collect(),
        Err(errors) => crate::render(text, &errors),
    };
    let texts = [
        "(\n(define-fun f ((x Int)) Int (+ x one))\n)",
        "( ; a comment\n(define-fun f ((x Int)) Int x))",
        "(define-fun two () Int 2) (define-fun f ((y Int)) Int (* two y))",
        "((define-fun f ((x Int)) Int w))",
        "((define-fun f ((x Int)) Int (f x)))",
        "((define-fun f ((x Bool)) Int 0))",
        "((define-fun f ((x Int)) Int 0) (define-fun f ((x Int)) Int 1))",
        "((define-fun f ((x Int)) Int (+ x 1)",
        "((define-fun f ((x Int)) Int (+ x 1))",
        "(constraint false)",
        "()",
        "infeasible",
    ];
    expect![[r#"
        (define-fun f ((x Int)) Int (+ x one))
        (define-fun f ((x Int)) Int x)
        (define-fun f ((y Int)) Int (* two y))
        out-of-scope «w» a solution may use only its parameters and defined functions, not `w`
        out-of-scope «f» a solution may use only its parameters and defined functions, not `f`
        wrong-signature «f» `f` must take the target's parameters, but `x` is `Bool` where `x` is `Int`
        duplicate-name «f» `f` is already declared
        unclosed-parenthesis «(define-fun» this `define-fun` lacks 1 closing `)`
        unclosed-parenthesis «(» this `(` is never closed
        malformed «(constraint false)» expected a `define-fun`, found `(constraint false)`
        missing-definition «» the answer does not define `f`
        unknown-command «infeasible» expected a command, found `infeasible`
    "#]].assert_eq(&texts.map(read).concat());
}

#[test]
fn terms() {
    let read = |text| match analysis().parse_term(text) {
        Ok(term) => format!("{term}\n"),
        Err(errors) => crate::render(text, &errors),
    };
    let texts = ["(= (f 0) one) ; note", "w", "(f onr)", "(f 0", "1) (assume 2", "1 2", ""];
    expect![[r#"
        (= (f 0) one)
        w
        unknown-name «onr» unknown name `onr`; did you mean `one`?
        malformed «(f 0» expected one term, with balanced parentheses
        malformed «1) (assume 2» expected one term, with balanced parentheses
        malformed «1 2» expected one term, with balanced parentheses
        malformed «» expected one term, with balanced parentheses
    "#]]
    .assert_eq(&texts.map(read).concat());
}
