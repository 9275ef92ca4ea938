//! Each lint: what it finds, and the near misses that it leaves alone.

use super::{is_quiet, mends, only};

fn function(logic: &str, rest: &str) -> String {
    format!(
        "(set-logic {logic}) (synth-fun f ((v Int)) Int) (declare-var x Int)\n{rest}\n\
         (constraint (> (f x) x)) (check-synth)"
    )
}

fn invariant(trans_parameters: &str) -> String {
    format!(
        "(synth-inv inv ((a Int) (b Int))) (declare-var a Int) (declare-var a! Int)
         (define-fun p ((a Int) (b Int)) Bool (= a b))
         (define-fun t ({trans_parameters}) Bool true)
         (define-fun inv.candidate ((a Int) (b Int)) Bool true)
         (inv-constraint inv p t p) (check-synth)"
    )
}

fn grammar(lists: &str) -> String {
    format!("(synth-fun f ((v Int)) Int {lists})")
}

#[test]
fn an_assumption_written_as_a_constraint() {
    let text = function("LIA", "(define-fun big () Bool (> x 9)) (constraint big)");
    mends(&text, "constraint-without-target", "constraint", "(assume big)");
    is_quiet(&function("LIA", "(define-fun ok () Bool (> (f x) 9)) (constraint ok)"));
    is_quiet(&function("LIA", "(constraint true)"));
}

#[test]
fn a_next_state_out_of_order() {
    let ordered = "(a Int) (b Int) (a! Int) (b! Int)";
    for (written, meant) in [
        ("(a Int) (a! Int) (b Int) (b! Int)", ordered),
        ("(a Int) (b Int) (b! Int) (a! Int)", ordered),
        ("(a! Int) (b! Int) (a Int) (b Int)", ordered),
        ("(a Int) (a2 Int) (b Int) (b2 Int)", "(a Int) (b Int) (a2 Int) (b2 Int)"),
    ] {
        mends(&invariant(written), "mispaired-state", &format!("({written})"), meant);
    }
    is_quiet(&invariant(ordered));
    is_quiet(&invariant("(p Int) (q Int) (r Int) (s Int)"));
}

#[test]
fn a_transition_that_is_called_is_not_reordered() {
    let written = "(a Int) (a! Int) (b Int) (b! Int)";
    let text = invariant(written).replace("(check", "(assume (t 1 2 3 4)) (check");
    assert_eq!(only(&text, "mispaired-state", &format!("({written})")).fixes, []);
}

#[test]
fn nonlinear_terms() {
    for term in ["(* x x)", "(* 2 (+ x 1) (f 1))", "(div 6 x)"] {
        let text = function("LIA", &format!("(assume (< {term} {term}))"));
        mends(&text, "nonlinear", term, "(set-logic NIA)");
    }
    mends(
        &function("SLIA", "(assume (let ((y x)) (< (* y y) 1)))"),
        "nonlinear",
        "(* y y)",
        "SNIA",
    );
    is_quiet(&function("LIA", "(assume (< (* (- 2) x) (mod x (+ 1 2))))"));
    is_quiet(&function("LIA", "(define-fun k () Int 3) (assume (let ((c k)) (< (* c k x) 1)))"));
    is_quiet(&function("ALL", "(assume (< (* x x) 1))"));
}

#[test]
fn theories_outside_the_logic() {
    mends(&function("BV", ""), "outside-logic", "Int", "(set-logic BVLIA)");
    let text = function("CHC_LIA", "(assume (< 0.5 1)) (assume (= #x1 #x1))");
    mends(&text, "outside-logic", "0.5", "(set-logic CHC_BVLIRA)");
    is_quiet(&function("LIA", "(set-info :source \"a paper\") (set-info :version 2.1)"));
    is_quiet(&function("LIA", "(assume (let ((Real x)) (> Real 0)))"));
    is_quiet(&function("S", ""));
}

#[test]
fn only_the_cause_of_endlessness_is_reported() {
    let text = grammar("((I Int) (L Int) (M Int)) ((I Int (L)) (L Int ((- M))) (M Int ((+ M 1))))");
    only(&text, "endless-nonterminal", "M");
    is_quiet(&grammar("((I Int) (L Int)) ((I Int ((+ L L))) (L Int (I (Constant Int))))"));
}

#[test]
fn only_the_cause_of_unreachability_is_reported() {
    let text = grammar("((I Int) (C Int) (B Bool)) ((I Int (v)) (C Int (C)) (B Bool ((< C I))))");
    mends(&text, "unreachable-nonterminal", "B", "((I Int)) ((I Int (v)))");
}

#[test]
fn version_1_grammars_get_one_hint() {
    let text = grammar("((N Int (1)) (Start Int (N)))") + "(synth-inv g ()\r\n  ((B Bool (true))))";
    mends(
        &text,
        "version-1-grammar",
        "Start",
        "((Start Int) (N Int)) ((Start Int (N)) (N Int (1)))",
    );
    mends(&text, "version-1-grammar", "Start", "\r\n  ((B Bool))\r\n  ((B Bool (true)))");
}

#[test]
fn unused_declarations() {
    for unused in ["(declare-var u Int)", "  (define-fun u () Int 1) ", "(define-sort u () Int)"] {
        mends(&function("LIA", unused), "unused-declaration", "u", "x Int)\n(constraint");
    }
    is_quiet(&function("LIA", "(declare-var v Int)"));
    is_quiet("(declare-var draft Int)");
}

#[test]
fn a_missing_check_synth() {
    let text = "(synth-fun f () Int)\r(constraint (= f 1)) ; the end";
    mends(text, "missing-check-synth", "constraint", "end\r(check-synth)\r");
}
