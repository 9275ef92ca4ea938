//! Datatypes, weights, objectives and oracles.

use expect_test::expect;
use sygus_lang::{Direction, Document, Int};

const DATATYPES: &str = "
    (declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
    (declare-datatypes ((Tree 0) (Forest 0))
        (((node (label Real) (below Forest))) ((bare) (grove (trees (List Tree))))))
    (define-sort Colour (Enum (Red Green))) (define-sort Light (Enum (Red Off)))
    (define-sort Shade Colour) (define-sort Row (T) (List (List T)))
    (define-fun none () (List Int) (as nil (List Int)))";

fn errors(commands: &str) -> String {
    let text = format!("{DATATYPES} {commands}");
    let mut diagnostics = Document::new(&text).analyze().diagnostics;
    diagnostics.retain(|diagnostic| diagnostic.is_error());
    crate::render(&text, &diagnostics)
}

#[test]
fn terms_evaluate_and_read_back() {
    let analysis = Document::new(DATATYPES).analyze();
    for (text, expected) in [
        ("(tail (cons 1 none))", Some("(as nil (List Int))")),
        ("(head (cons 1 (as nil (List Real))))", Some("1.0")),
        ("(head none)", None),
        ("((_ is nil) (as nil (Row Int)))", Some("true")),
        ("(node 2 bare)", Some("(node 2.0 bare)")),
        ("(match (cons 7 none) ((nil 0) ((cons x _) x)))", Some("7")),
        ("(match none (((cons x y) x) (other 3) (nil 4)))", Some("3")),
        ("(match bare ((bare 1) (_ 0.5)))", Some("1.0")),
        ("(ite (= Shade::Red Colour::Red) Light::Off Light::Red)", Some("|Light::Off|")),
        (r#"(str.replace_re "baab" (re.+ (str.to_re "a")) "x")"#, Some(r#""bxab""#)),
        (r#"(str.replace_re "ab" re.all "x")"#, Some(r#""xab""#)),
        (r#"(str.replace_re_all "baab" (re.* (str.to_re "a")) "x")"#, Some(r#""bxxb""#)),
        (r#"(str.replace_all "aaab" "aa" "a")"#, Some(r#""aab""#)),
        (r#"(str.in_re "a" ((_ re.^ 4000000000) (re.opt re.allchar)))"#, Some("true")),
        ("\"a\r\nb\rc\n\"", Some(r#""a\u{a}b\u{a}c\u{a}""#)),
        ("((as str.++ String) (_ char #x41) \"b\")", Some("\"Ab\"")),
    ] {
        let term = analysis.parse_term(text).unwrap();
        assert_eq!(term.evaluate(&[], &[]).map(|value| value.to_string()).as_deref(), expected);
        assert_eq!(analysis.parse_term(&term.to_string()).unwrap(), term);
    }
}

#[test]
fn a_printed_binder_does_not_capture_a_constructor() {
    let analysis = Document::new(DATATYPES).analyze();
    let text = "(let ((b bare)) (forall ((bare Forest)) (= b bare)))";
    let printed = analysis.parse_term(text).unwrap().to_string();
    assert_eq!(printed, "(forall ((bare1 Forest)) (= bare bare1))");
}

#[test]
fn each_mistake_gives_one_error() {
    let mistakes = [
        "(declare-datatype S ((more (rest S)))) (declare-var s S) (assume (= s (rest s)))",
        "(declare-datatype Box (par (T) ((box (it T))))) (declare-datatype S ((s (b (Box S)))))",
        "(declare-datatype P ((p (a Itn) (b Int)))) (declare-var v P) (assume (= v (p 1 (b v))))",
        "(declare-datatypes ((A 1)) (((a))))",
        "(declare-datatypes ((A 0) (B 0)) (((a))))",
        "(declare-datatype Tree ((leaf))) (assume (= (below (node 1 bare)) bare))",
        "(declare-datatype A ((nil)))",
        "(assume (= nil none))",
        "(assume (= none (cons true none)))",
        "(assume ((_ is bare) none))",
        "(assume ((_ is head) none))",
        "(assume (match none ((nil true))))",
        "(assume (match none (((cons x) true) (y false))))",
        "(assume (match none ((nil true) (y 1))))",
        "(assume (= Colour::Off Colour::Red))",
        "(assume (= Light::Red Colour::Red))",
        "(synth-fun f () Int ((I Int)) ((I Int ((! 0 :weight heavy)))))",
        "(assume (= 0 (_ weight none)))",
        "(optimize-synth ((! cost :min)))",
        "(oracle-assume ((a Int)) ((b Int)) (+ a b) program)",
        "(oracle-constraint-io none program)",
        "(set-feature :weights 1)",
        "(assume (= \"\u{e0041}\" (_ char #x41)))",
    ];
    let found = mistakes.map(errors);
    assert!(found.iter().all(|lines| lines.lines().count() == 1), "{found:#?}");
    expect![[r#"
        malformed «S» `S` has no finite value: give it a constructor that does not recur
        malformed «S» `S` has no finite value: give it a constructor that does not recur
        unknown-sort «Itn» unknown sort `Itn`; did you mean `Int`?
        wrong-arity «1» `A` is defined with 0 parameters, so its arity is 0
        malformed «(((a)))» expected 2 lists of constructors, one for each datatype, found 1
        duplicate-name «Tree» `Tree` is already declared
        duplicate-name «nil» `nil` is already declared
        wrong-sort «nil» the sort of `nil` is unclear: write `(as nil (List …))`
        wrong-sort «none» expected `(List Bool)`, found `(List Int)`
        wrong-sort «none» expected `Forest`, found `(List Int)`
        malformed «head» expected a constructor, found `head`
        malformed «match» this `match` has no case for `cons`
        wrong-arity «cons» `cons` has 2 fields, but the pattern names 1
        wrong-sort «1» expected `Bool`, found `Int`
        unknown-name «Colour::Off» `Colour::Off` is no value of its sort
        wrong-sort «Colour::Red» expected `Light`, found `Colour`
        malformed «heavy» `:weight` must be followed by an integer
        malformed «none» expected a function to synthesize, found `none`
        unknown-name «cost» unknown name `cost`
        wrong-sort «(+ a b)» expected `Bool`, found `Int`
        malformed «none» expected a function to synthesize, found `none`
        malformed «1» expected `true` or `false`, found `1`
    "#]]
    .assert_eq(&found[..found.len() - 1].concat());
}

#[test]
fn weights_and_objectives_are_kept() {
    let text = "(declare-weight cost :default 2)
        (synth-fun f () Int ((I Int)) ((I Int (0 (! (Constant Int) :cost (- 3) :weight 1)))))
        (optimize-synth ((! (_ cost f) :min) f) :lexico)";
    let analysis = Document::new(text).analyze();
    let problem = analysis.problem().unwrap();
    let rules = &problem.targets[0].grammar.as_ref().unwrap().nonterminals[0].rules;
    let int = |value: i64| Int::from(value);
    assert_eq!(rules[1].weights, [("cost".into(), int(-3)), ("weight".into(), int(1))]);
    assert_eq!(problem.weights[0].default, int(2));
    let directions: Vec<_> = problem.objectives.iter().map(|o| o.direction).collect();
    assert_eq!(directions, [Some(Direction::Minimize), None]);
    assert!(problem.is_lexicographic && problem.unsupported.is_empty());
    assert!(problem.total_weights.len() == 1 && problem.constrained_weight().is_none());
}
