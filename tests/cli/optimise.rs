//! `optimize-synth`, and constraints on weights.

use serde_json::json;

use crate::process::sygus;

/// Six times `v`, for which the shortest term costs the most.
fn sixfold(ending: &str) -> String {
    format!(
        "(set-logic LIA) (set-feature :weights true) (declare-weight cost :default 1)
         (synth-fun f ((v Int)) Int ((I Int) (J Int))
           ((I Int ((! (* 6 v) :cost 9) (+ J J))) (J Int ((! (* 3 v) :cost 4) (+ v v v) v))))
         (declare-var x Int) (constraint (= (f x) (* 6 x))) {ending}"
    )
}

#[test]
fn a_weight_is_minimised_over_a_finite_grammar() {
    let problem = sixfold("(optimize-synth ((! (_ cost f) :min)))");
    let run = sygus(&["solve", "-"], &problem).exits(0).shows("(+ (+ v v v) (+ v v v))");
    run.remarks("objective (_ cost f) = 3: optimal");
    let finished = sygus(&["solve", "--events", "-"], problem).exits(0).finished();
    let expected = json!([{"term": "(_ cost f)", "value": "3", "status": "optimal"}]);
    assert_eq!(finished["objectives"], expected);
}

#[test]
fn a_constraint_on_a_weight_binds_the_answer() {
    let with = |bound: &str| sixfold(&format!("(constraint {bound}) (check-synth)"));
    let answer = sygus(&["solve", "-"], with("(= (_ cost f) 6)")).exits(0).stdout;
    assert!(answer.contains("(* 3 v)") && answer.contains("(+ v v v)"), "{answer}");
    sygus(&["solve", "-"], with("(< (_ cost f) 3)")).exits(1).prints("infeasible\n");
    let candidate = "(define-fun f.candidate ((v Int)) Int (* 6 v))";
    sygus(
        &["verify", "-"],
        with("(< (_ cost f) 9)").replace("(check-", &format!("{candidate} (check-")),
    )
    .exits(1);
}

#[test]
fn any_derivation_may_give_the_weight() {
    let problem = "(set-logic LIA) (set-feature :weights true)
        (synth-fun f () Int ((I Int) (J Int)) ((I Int ((! 1 :weight 5) J)) (J Int ((! 1 :weight 2)))))
        (constraint (> (_ weight f) 4)) (check-synth)";
    sygus(&["solve", "-"], problem).exits(0);
}

#[test]
fn objectives_over_values_are_ranked_by_lexico() {
    let problem = "(set-logic LIA)
        (synth-fun a () Int ((I Int)) ((I Int ((Constant Int)))))
        (synth-fun b () Int ((I Int)) ((I Int ((Constant Int)))))
        (constraint (and (<= 0 a 7) (<= 0 b) (<= (+ a b) 11)))
        (optimize-synth ((! a :max) (! b :max)) :lexico)";
    sygus(&["solve", "-"], problem).exits(0).remarks("a = 7: optimal").remarks("b = 4: optimal");
}

#[test]
fn what_was_not_optimised_is_said() {
    let problem = "(set-logic LIA) (synth-fun f ((v Int)) Int ((I Int)) ((I Int (v 1 (+ I I)))))
        (declare-var x Int) (constraint (= (f 0) 1))
        (optimize-synth ((! (f 1) :max) (! (f x) :min) (f 2)))";
    let run = sygus(&["solve", "--max-size=5", "-"], problem).exits(0);
    run.remarks("(f 1) = 3: the best found, but not proved optimal")
        .remarks("(f x): not optimised")
        .remarks("(f 2) = 5: not optimised");
}

#[test]
fn the_response_starts_with_the_values_and_is_read_back() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, sixfold("(optimize-synth ((! (_ cost f) :min) (! (f (- 1)) :max)))"))
        .unwrap();
    let path = file.path().to_str().unwrap();
    let response = sygus(&["solve", path], "").exits(0).stdout;
    assert!(response.starts_with("(\n(3 (- 6))\n(define-fun f "), "{response}");
    sygus(&["verify", path, "-"], response).exits(0);
}
