use rand::SeedableRng;
use rand::rngs::SmallRng;
use sygus_enumerate::derives;
use sygus_lang::{Document, Op, Sort, Target, Term};
use sygus_smt::{Sat, Solver};

use super::fit;
use crate::normal::tests::Generator;

fn target(formulas: &str, numbers: &str) -> Target {
    let source = format!(
        "(set-logic LIA) (synth-fun f ((x Int) (y Int)) Bool ((B Bool) (N Int))
           ((B Bool ({formulas})) (N Int (x y {numbers}))))"
    );
    let analysis = Document::new(&source).analyze();
    analysis.problem().unwrap_or_else(|| panic!("{analysis:?}")).targets[0].clone()
}

#[test]
fn complete_grammars_fit_linear_formulas_and_keep_their_meaning() {
    let mut solver = Solver::new();
    for (formulas, numbers) in [
        ("(and B B) (not B) (<= N N)", "0 1 (+ N N)"),
        ("(or B B) (and B B) (> N N)", "1 (+ N N) (- N N)"),
        ("(=> B B) (not B) (>= N 0)", "(Constant Int) (+ N N) (- N N)"),
    ] {
        let target = target(formulas, numbers);
        for seed in 0..60 {
            let mut generator = Generator {
                rng: SmallRng::seed_from_u64(seed),
                variables: target.function.parameters().to_vec(),
                numbers: vec![Sort::Int],
                is_linear: true,
            };
            let given = generator.term(&Sort::Bool, 3);
            let is_choice =
                |t: &Term| matches!(t.as_app(), Some((Op::Ite, _))) && *t.sort() == Sort::Int;
            if given.subterms().iter().any(is_choice) {
                continue;
            }
            let form = fit(&target, &given).unwrap_or_else(|| panic!("{given} in {formulas}"));
            assert!(derives(&target, &form));
            assert_eq!(
                solver.check_assuming(&[given.equals(&form).negated()]),
                Sat::Unsat,
                "{given}"
            );
        }
    }
}

#[test]
fn a_comparison_is_mirrored_or_refused() {
    let [x, y] = [0, 1].map(|at| target("true", "").function.parameters()[at].term());
    let given = Term::app(Op::Le, [x, y]);
    let fitted = |formulas| fit(&target(formulas, "0"), &given).map(|form| form.to_string());
    assert_eq!(fitted("(not B) (< N N) (>= N N)").as_deref(), Some("(>= y x)"));
    assert_eq!(fitted("(not B) (< N N)").as_deref(), Some("(not (< y x))"));
    assert_eq!(fitted("(and B B) (= N N)"), None);
}
