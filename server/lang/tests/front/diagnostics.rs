//! Each line under test holds one mistake, and must get one error.

use expect_test::{Expect, expect};
use sygus_lang::{Code, Document};

const DECLARATIONS: &str = "(synth-fun f ((v Int)) Int) (declare-var count Int)";

#[track_caller]
fn check(mistakes: &[&str], expected: Expect) {
    let report = |mistake: &&str| {
        let text = format!("{DECLARATIONS}\n{mistake}\n(check-synth)");
        let analysis = Document::new(&text).analyze();
        let report = crate::render(&text, &analysis.diagnostics);
        assert_eq!(analysis.diagnostics.len(), 1, "{mistake}\n{report}");
        assert!(analysis.problem().is_none());
        report
    };
    expected.assert_eq(&mistakes.iter().map(report).collect::<String>());
}

#[test]
fn parentheses() {
    check(
        &[
            "(define-fun g ((v Int)) Int (+ v v) (constraint (= (g 1) 2))",
            "(define-fun g ((v Int) Int (+ v v)) (constraint (= (g 1) 2))",
            "(constraint (and (> (f 1 0) true ; a comment",
            "(constraint (= (f 1)) 1))",
            "(define-fun g ((v Int))) Int v) (constraint (= (g 1) 2))",
            "declare-var w Int) (constraint (= w 2))",
            "(constraint (= (f 1 2)))",
        ],
        expect![[r#"
            unclosed-parenthesis «(define-fun» this `define-fun` lacks 1 closing `)`
            unclosed-parenthesis «(define-fun» this `define-fun` lacks 1 closing `)`
            unclosed-parenthesis «(constraint» this `constraint` lacks 3 closing `)`
            unopened-parenthesis «)» this `)` closes nothing
            unopened-parenthesis «)» this `)` closes nothing
            unopened-parenthesis «declare-var» `declare-var` needs a `(` before it
            wrong-arity «f» `f` takes 1 argument, but has 2
        "#]],
    );
}

#[test]
fn tokens_and_shapes() {
    check(
        &[
            "(declare-var x' Int) (constraint (> x' 0))",
            "(constraint (> count \u{2212}1))",
            "(constraint (= \"a count))",
            "(declare-vra w Int) (constraint (= w 2))",
            "some stray words",
            "(declare-var w) (constraint (= w 2))",
            "(declare-var 1 Int)",
            "(constraint true false)",
            "(define-fun g (v Int) Int v) (constraint (= (g 1) 2))",
            "(constraint (let (w 1) (> w 0)))",
            "(constraint ())",
            "(constraint (= 1 (Constant Int)))",
        ],
        expect![[r#"
            invalid-token «x'» `x'` is neither a name nor a literal
            pasted-character «−» U+2212 is a typographic minus sign; write `-`
            invalid-token «"» this string has no closing `"`
            unknown-command «declare-vra» unknown command `declare-vra`; did you mean `declare-var`?
            unknown-command «some» expected a command, found `some`
            malformed «(declare-var w)» a part is missing: expected `(declare-var NAME SORT)`
            malformed «1» expected a name, found `1`
            malformed «false» `false` is one part too many: expected `(constraint TERM)`
            malformed «v» expected `(NAME SORT)`, found `v`
            malformed «w» expected `(NAME TERM)`, found `w`
            malformed «()» a part is missing: expected `(FUNCTION TERM …)`
            malformed «Constant» `Constant` may stand only in a grammar's rules
        "#]],
    );
}

#[test]
fn names() {
    check(
        &[
            "(constraint (> (f cuont) cuont))",
            "(constraint (adn true true))",
            "(constraint (let ((a 1) (b a)) (> b 0)))",
            "(constraint (and (forall ((k Int)) true) (> k 0)))",
            "(define-fun g ((v Int)) Int (g v))",
            "(declare-var w int) (constraint (> w 0))",
            "(declare-var |count| Bool)",
            "(define-fun g ((v Int) (v Bool)) Int v)",
            "(define-fun and ((v Bool)) Bool v)",
            "(constraint (count 1))",
        ],
        expect![[r#"
            unknown-name «cuont» unknown name `cuont`; did you mean `count`?
            unknown-name «adn» unknown name `adn`; did you mean `and`?
            unknown-name «a» unknown name `a`
            unknown-name «k» unknown name `k`
            unknown-name «g» unknown name `g`
            unknown-sort «int» unknown sort `int`; did you mean `Int`?
            duplicate-name «|count|» `|count|` is already declared
            duplicate-name «v» `v` is already declared
            duplicate-name «and» `and` is built in; choose another name
            wrong-arity «count» `count` is not a function
        "#]],
    );
}

#[test]
fn sorts() {
    check(
        &[
            "(constraint (+ (f 1) 2))",
            "(constraint (and count count))",
            "(constraint (= (f true) 1))",
            "(constraint (= count (ite true 1 false)))",
            "(constraint (= f 1))",
            "(constraint (=> true))",
            "(constraint (= (mod 1.5 2) 1))",
            "(define-fun g () Real count) (constraint (> g 0))",
            "(constraint (let ((w Bool 1)) w))",
            "(constraint (= (bvadd #x1 #x01) #x2))",
            "(constraint (= ((_ extract 4 0) #x1) #x2))",
            "(declare-var w (_ BitVec 0))",
            "(declare-var w (Array Int))",
            "(declare-var a (Array Int Bool)) (constraint (= a (store a 1 2)))",
        ],
        expect![[r#"
            wrong-sort «(+ (f 1) 2)» expected `Bool`, found `Int`
            wrong-sort «count» expected `Bool`, found `Int`
            wrong-sort «true» expected `Int`, found `Bool`
            wrong-sort «false» expected `Int`, found `Bool`
            wrong-arity «f» `f` takes 1 argument, but has 0
            wrong-arity «=>» `=>` takes at least 2 arguments, but has 1
            wrong-sort «1.5» expected `Int`, found `Real`
            wrong-sort «count» expected `Real`, found `Int`
            wrong-sort «1» expected `Bool`, found `Int`
            wrong-sort «#x01» expected `(_ BitVec 4)`, found `(_ BitVec 8)`
            invalid-index «(_ extract 4 0)» `(_ extract 4 0)` reaches past 4 bits
            invalid-index «0» `0` must be from 1 to 65536
            wrong-arity «(Array Int)» `Array` takes 2 sorts, but has 1
            wrong-sort «2» expected `Bool`, found `Int`
        "#]],
    );
}

#[test]
fn grammars() {
    check(
        &[
            "(synth-fun g () Int ((I Int)) ((I Int (1 count))))",
            "(define-fun c () Int count) (synth-fun g () Int ((I Int)) ((I Int (c))))",
            "(synth-fun g () Int ((I Int) (B Bool)) ((I Int (1))))",
            "(synth-fun g () Int ((I Int)) ((I Int (1)) (B Bool (true))))",
            "(synth-fun g () Int ((J Int)) ((I Int (1))))",
            "(synth-fun g () Int ((I Bool)) ((I Int (1))))",
            "(synth-fun g () Int ((B Bool)) ((B Bool (true))))",
            "(synth-fun g () Int ((I Int)) ((I Int ((Constant Bool)))))",
            "(synth-fun g () Int ((I Int)) ((I Int ((let ((z I)) z)))))",
            "(synth-fun g () Int ((Start Int 1 2)))",
            "(synth-fun g () Int ((Start Int (+ 1 2))))",
            "(synth-fun g () Int ((I Int)))",
        ],
        expect![[r#"
            out-of-scope «count» a solution may use only its parameters and defined functions, not `count`
            out-of-scope «c» a solution may use only its parameters and defined functions, not `c`, which depends on `count`
            invalid-grammar «(B Bool)» `B` has no rules
            invalid-grammar «B» `B` is missing from the list of non-terminals
            invalid-grammar «(J Int)» `J` is listed here, but the rules in this position are for `I`
            invalid-grammar «(I Bool)» `I` is `Bool` here, but `Int` at its rules
            wrong-sort «B» the start symbol `B` is `Bool`, but the function returns `Int`
            wrong-sort «(Constant Bool)» expected `Int`, found `Bool`
            invalid-grammar «let» a rule may not use `let`; move it into a `define-fun`
            malformed «1» expected a list of rules in parentheses, found `1`
            invalid-grammar «(+ 1 2)» rules go in a list of their own: write `((+ 1 2))`
            malformed «(I Int)» a part is missing: expected `(NAME SORT (RULE …))`
        "#]],
    );
}

#[test]
fn invariants_and_candidates() {
    let with =
        |rest| format!("(synth-inv inv ((x Int))) (define-fun p ((x Int)) Bool true) {rest}");
    check(
        &[
            &with("(inv-constraint inv p p p)"),
            &with("(define-fun t ((x Int) (y Bool)) Bool y) (inv-constraint inv p t p)"),
            &with("(define-fun t ((x Int) (y Int)) Int y) (inv-constraint inv p t p)"),
            &with("(inv-constraint p p p p)"),
            &with("(define-fun inv.candidate () Bool true)"),
            &with("(define-fun inv.candidate ((x Int)) Bool (> x count))"),
            &with("(define-fun inv.candidate ((x Int)) Bool (inv x))"),
        ],
        expect![[r#"
            wrong-signature «p» `p` must take the current state and then the next (2 parameters), but takes 1
            wrong-signature «t» `t` must take the current state and then the next, but `y` is `Bool` where `x` is `Int`
            wrong-signature «t» `t` must return `Bool`, but returns `Int`
            wrong-signature «p» `p` is not an invariant to synthesize: declare it with `synth-inv`
            wrong-signature «inv.candidate» `inv.candidate` must take the target's parameters (1 parameter), but takes 0
            out-of-scope «count» a solution may use only its parameters and defined functions, not `count`
            out-of-scope «inv» a solution may use only its parameters and defined functions, not `inv`
        "#]],
    );
}

#[test]
fn separate_mistakes_each_get_an_error() {
    let text = "(constraint (> 1 0)\n(constraint (and nope (+ 1 true)))\n(declare-var w Nat)";
    expect![[r#"
        unclosed-parenthesis «(constraint» this `constraint` lacks 1 closing `)`
        unknown-name «nope» unknown name `nope`
        wrong-sort «true» expected `Int` or `Real`, found `Bool`
        unknown-sort «Nat» unknown sort `Nat`
    "#]]
    .assert_eq(&crate::render(text, &Document::new(text).analyze().diagnostics));
}

#[test]
fn a_file_needs_a_target() {
    assert_eq!(Document::new("(check-synth)").analyze().diagnostics[0].code, Code::NoTarget);
}
