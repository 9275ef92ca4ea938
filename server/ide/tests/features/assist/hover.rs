use expect_test::expect;
use sygus_ide::assist::hover;
use sygus_lang::Op;

use crate::{analyze, at_cursor};

fn shown(marked: &str) -> String {
    let (text, offset) = at_cursor(marked);
    hover(&analyze(&text), offset).map_or("nothing".into(), |found| found.markdown)
}

#[test]
fn a_function_has_its_signature_and_its_comment_as_text() {
    expect![[r#"
        ```sygus
        (f (x Int)) → Int
        ```

        Twice \*x\*\,
        \<b\>\[no\]\(link\)"#]]
    .assert_eq(&shown(
        "; a title\n\n;; Twice *x*,\n; <b>[no](link)\n(define-fun f ((x Int)) Int (* 2 x))\n\
         (assume (= (f$0 1) 2))",
    ));
    expect![[r#"
        ```sygus
        Int
        ```

        The integers, without bounds."#]]
    .assert_eq(&shown("(declare-var |```| Int$0)"));
    expect![[r#"
        ````sygus
        |```| → Int
        ````

        The constraints must hold for all of its values."#]]
    .assert_eq(&shown("(declare-var |`$0``| Int)"));
}

#[test]
fn a_local_hides_a_global() {
    expect![[r#"
        ```sygus
        x → Bool
        ```

        A bound variable."#]]
    .assert_eq(&shown("(declare-var x Int) (assume (let ((x true)) $0x))"));
}

#[test]
fn built_in_words_and_literals() {
    let sources = [
        "(check-$0synth)",
        "(set-logic $0SLIA)",
        "(assume (= #xF$0E #b11111110))",
        "(assume (= #xFE #b000$011110))",
        "(assume (= 2$055 0))",
        "(assume ((_ ext$0ract 1 0) #xF))",
        "; and$0",
    ];
    expect![[r#"
        ```sygus
        check-synth
        ```

        Asks for definitions that meet all the constraints so far.
        ---
        Booleans, strings and linear integer arithmetic.
        ---
        ```sygus
        (_ BitVec 8)
        ```

        unsigned `254`, signed `-2`, `#b11111110`
        ---
        ```sygus
        (_ BitVec 8)
        ```

        unsigned `30`, signed `30`, `#x1e`
        ---
        ```sygus
        Int
        ```

        hexadecimal `ff`, binary `11111111`
        ---
        ```sygus
        ((_ extract i j) BitVec[n]) → BitVec[i-j+1]
        ```

        The bits from `i` down to `j`. Bit 0 is the lowest.
        ---
        nothing"#]]
    .assert_eq(&sources.map(shown).join("\n---\n"));
}

#[test]
fn every_operator_has_its_line() {
    use Op::*;
    let indexed = [Divisible(1), Extract(0, 0), Repeat(1), ZeroExtend(1), SignExtend(1)];
    let more = [RotateLeft(1), RotateRight(1), IntToBv(1), RePower(1), ReLoop(1, 1), Test(0)];
    for op in Op::PLAIN.iter().chain(&indexed).chain(&more).chain(&[ConstArray]) {
        let found = shown(&format!("(assume ($0{}))", op.name()));
        assert!(found.contains(op.name()) && found.ends_with('.'), "{op:?}: {found}");
    }
}

#[test]
fn a_nonterminal_counts_its_expressions() {
    // Two leaves under one binary operator: 2ⁿ⁺¹ times the nth Catalan number.
    expect![[r#"
        ```sygus
        I → Int
        ```

        A non-terminal.

        Expressions of up to 9 nodes, once for each derivation.

        ```text
        size  count  samples
           1      2  x  1
           3      4  (+ x x)  (+ 1 x)  (+ x 1)
           5     16  (+ x (+ 1 x))  (+ 1 (+ 1 1))  (+ (+ x x) 1)
           7     80  (+ 1 (+ x (+ 1 1)))  (+ (+ 1 1) (+ 1 x))  (+ (+ 1 (+ x x)) 1)
           9    448  (+ x (+ (+ 1 x) (+ 1 x)))  (+ (+ 1 1) (+ (+ 1 1) 1))  (+ (+ x (+ x (+ 1…
        ```"#]].assert_eq(&shown(
        "(synth-fun f ((x Int)) Bool ((B Bool) (I Int)) ((B Bool ((< I$0 I))) (I Int (x 1 (+ I I)))))",
    ));
}
