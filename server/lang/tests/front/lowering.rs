//! What valid texts mean.

use expect_test::{Expect, expect};
use sygus_lang::{ConstraintKind, Document, Problem, RuleKind, Scope};

#[track_caller]
fn problem(text: &str) -> Problem {
    let analysis = Document::new(text).analyze();
    assert!(!analysis.has_errors(), "{}", crate::render(text, &analysis.diagnostics));
    analysis.problem().unwrap().clone()
}

#[track_caller]
fn check_constraints(text: &str, expected: Expect) {
    let line = |constraint: &sygus_lang::Constraint| match &constraint.kind {
        ConstraintKind::Plain(term) => format!("{term}\n"),
        ConstraintKind::Horn { body, head, .. } => format!("{body} -> {head}\n"),
        ConstraintKind::Invariant(spec) => {
            let names = [&spec.invariant, &spec.pre, &spec.trans, &spec.post].map(|f| f.name());
            format!("{names:?}\n")
        }
    };
    expected.assert_eq(&problem(text).constraints.iter().map(line).collect::<String>());
}

#[test]
fn terms() {
    check_constraints(
        r#"(declare-primed-var |x| Int) (declare-var r Real) (define-fun abs () Int 7)
        (constraint (let ((x x!) (x! x)) (< x x!)))
        (constraint (let ((y Int -1)) (and (! (= y (- 1) (abs)) :named n))))
        (constraint (< r (- 1) (ite true 1 2) x -0.50 (/ 1 3)))
        (constraint (= x 18446744073709551616))
        (constraint (= (concat #b1 #xA) (_ bv26 5)))
        (constraint (= (str.len "a""\u{41}\u0042\u{}\n") (str.to.int "")))
        (define-sort Map (K) (Array K Real)) (declare-var m (Map Int))
        (constraint (= (store m 1 2) ((as const (Map Int)) 0)))"#,
        expect![[r#"
            (< x! x)
            (= (- 1) (- 1) abs)
            (< r (- 1.0) (ite true 1.0 2.0) (to_real x) (- 0.5) (/ 1.0 3.0))
            (= x 18446744073709551616)
            (= (concat #b1 #xa) #b11010)
            (= (str.len "a""AB\u{5c}u{}\n") (str.to_int ""))
            (= (store m 1 2.0) ((as const (Array Int Real)) 0.0))
        "#]],
    );
}

#[test]
fn invariants_and_horn_clauses() {
    check_constraints(
        "(synth-inv inv ((x Int))) (declare-var input Int)
        (define-fun p ((x Int)) Bool (= x 0))
        (define-fun q ((x Int)) Bool (>= x 0))
        (define-fun t ((a Int) (b Int)) Bool (= b (+ a input)))
        (inv-constraint inv p t q)
        (chc-constraint ((n Int)) (> n 0) (inv n))",
        expect![[r#"
            ["inv", "p", "t", "q"]
            (> n 0) -> (inv n)
        "#]],
    );
}

#[test]
fn a_binder_does_not_capture_what_a_let_carries_in() {
    let text = "(assume (forall ((x Int)) (let ((y x)) (exists ((x Int)) (< y x)))))";
    let term = problem(text).assumptions[0].term.clone();
    assert_eq!(term.children()[0].free_variables().len(), 1);
    assert_eq!(term.free_variables(), []);
}

#[test]
fn a_version_1_grammar_starts_at_start() {
    let text = "(synth-fun f ((x Int)) Int
        ((B Bool ((< Start x))) (Start Int ((InputVariable Int) (ite B x (Constant Int))))))";
    let grammar = problem(text).targets[0].grammar.clone().unwrap();
    let names: Vec<_> = grammar.nonterminals.iter().map(|n| n.name.as_str()).collect();
    assert_eq!(names, ["Start", "B", "Constant Int"]);
    let rules = &grammar.nonterminals[0].rules;
    assert_eq!(rules[0].kind, RuleKind::AnyVariable);
    let RuleKind::Term(choice) = &rules[1].kind else { panic!("{rules:?}") };
    let scopes: Vec<_> = choice.free_variables().iter().map(|hole| hole.scope).collect();
    assert_eq!(scopes, [Scope::NonTerminal(1), Scope::Parameter, Scope::NonTerminal(2)]);
    assert_eq!(grammar.nonterminals[2].rules[0].kind, RuleKind::AnyConstant);
}

#[test]
fn a_candidate_and_comments_leave_the_meaning_alone() {
    let text = "(synth-fun f ((x Int)) Int) (constraint (= (f 0) 0))";
    let edited = problem(&format!("; note\n{text} (define-fun f.candidate ((y Int)) Int y)"));
    assert_eq!((edited.candidates.len(), edited.definitions.len()), (1, 0));
    assert_eq!(edited.meaning(), problem(text).meaning());
    assert_ne!(edited.meaning(), problem(&text.replace("0))", "1))")).meaning());
}

#[test]
fn what_no_engine_handles_is_recorded() {
    for rest in [
        "(declare-oracle-fun g (Int) Int program) (constraint (= f (g 1)))",
        "(oracle-constraint-io f program)",
        "(check-synth) (constraint false)",
        "(synth-fun g () Int ((I Int)) ((I Int (f))))",
    ] {
        assert_eq!(problem(&format!("(synth-fun f () Int) {rest}")).unsupported.len(), 1, "{rest}");
    }
}

#[test]
fn each_use_refers_to_the_innermost_declaration() {
    let text = "(declare-var x Int) (assume (let ((x (> x 0))) x))";
    let names = Document::new(text).analyze().names;
    let places: Vec<_> = text.match_indices('x').map(|(offset, _)| offset).collect();
    let declared = places.iter().map(|&place| names[names.at(place).unwrap()].span.start);
    assert!(declared.eq([places[0], places[1], places[0], places[1]]));
}
