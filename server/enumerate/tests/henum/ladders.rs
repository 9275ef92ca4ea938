//! Levels, normal forms and membership.

use std::collections::BTreeSet;

use rand::prelude::*;
use sygus_enumerate::{Class, Ladder, Options, Stop, derives};
use sygus_lang::{Op, Scope, Sort, Term, Value, Var};

use crate::naive::Grammar;
use crate::{answers, finish, ladder, target, up_to};

fn names(ladder: &Ladder) -> Vec<&'static str> {
    ladder.levels().map(|level| ladder.name(level)).collect()
}

#[test]
fn builtin_levels_that_add_nothing_are_dropped() {
    let over = |sort, linear| {
        let parameters = [Var::new("v", sort, Scope::Parameter)];
        names(&Ladder::builtin(&parameters, &Sort::Bool, &[], Class::Peano, linear))
    };
    assert_eq!(over(Sort::Int, false), Class::ALL.map(Class::name));
    assert_eq!(
        over(Sort::Real, true),
        ["Equalities", "Intervals", "Octagons", "Polyhedra", "Presburger"]
    );
    assert_eq!(over(Sort::Bool, false), ["Equalities"]);
}

#[test]
fn a_real_ladder_has_real_constants_and_reads_integer_parameters() {
    let parameters = [Var::new("n", Sort::Int, Scope::Parameter)];
    let ladder = Ladder::builtin(&parameters, &Sort::Real, &[Value::int(-4)], Class::Peano, true);
    let found = answers(&finish(&ladder, &[], up_to(3, false)).0);
    let has = |text: &str| found.iter().any(|answer| answer == text);
    assert!(has("(to_real n)") && has("(/ 1.0 (- 4.0))") && !has("(/ 1.0 0.0)"));
}

#[test]
fn a_files_grammar_gets_the_levels_that_add_answers() {
    let ladder = ladder(
        "(synth-fun f ((x Int)) Bool ((B Bool) (I Int) (C Int) (Unused Int))
           ((B Bool ((and B B) (<= I I))) (I Int (x (* C I) (* I I))) (C Int (2 (- C)))
            (Unused Int (x (div x Unused)))))",
    );
    assert_eq!(names(&ladder), ["Intervals", "Polyhedra", "Polynomials"]);
    assert!(ladder.is_whole_grammar() && ladder.up_to(Class::Polynomials).is_whole_grammar());
    let lower = ladder.up_to(Class::Polyhedra);
    assert_eq!((names(&lower), lower.is_whole_grammar()), (vec!["Intervals", "Polyhedra"], false));
    let (empty, stop) = finish(&ladder.up_to(Class::Equalities), &[], Options::default());
    assert_eq!((answers(&empty).len(), stop), (0, Stop::Exhausted));
}

#[test]
fn a_constant_hole_stands_for_the_given_constants_and_is_not_the_whole_grammar() {
    let target = target(
        "(synth-fun f ((x Int) (p Bool)) Int ((S Int) (I Int))
           ((S Int (I)) (I Int ((Constant Int) (Variable Int) x 1))))",
    );
    let ladder = Ladder::from_grammar(&target, &[Value::int(-7), true.into()]).unwrap();
    assert_eq!(answers(&finish(&ladder, &[], up_to(3, false)).0), ["0", "1", "(- 7)", "x"]);
    assert_eq!(ladder.productions().len(), 4);
    assert!(!ladder.is_whole_grammar());
}

#[test]
fn a_grammar_derives_just_what_a_naive_enumerator_lists() {
    let random = &mut StdRng::seed_from_u64(5);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..100 {
        let (grammar, other) = (Grammar::random(random), Grammar::random(random));
        let target = target(&grammar.text());
        let listed = (1..=5).flat_map(|size| grammar.derivations(grammar.start, size));
        let listed: BTreeSet<String> = listed.map(|(text, _)| text).collect();
        for ladder in [grammar.ladder(), other.ladder()] {
            for kept in finish(&ladder, &[], up_to(5, false)).0.kept(ladder.start()) {
                let (term, is_derived) = (kept.term(), derives(&target, &kept.term()));
                assert_eq!(
                    is_derived,
                    listed.contains(&term.to_string()),
                    "{term}: {}",
                    grammar.text()
                );
                *if is_derived { &mut accepted } else { &mut refused } += 1;
            }
        }
    }
    assert!(accepted > 1000 && refused > 1000);
}

#[test]
fn a_negative_literal_is_derived_as_it_is_written() {
    let with =
        |rules: &str| target(&format!("(synth-fun f ((x Int)) Int ((I Int)) ((I Int ({rules}))))"));
    for (rules, expected) in [
        ("5 (- I)", true),
        ("(- 5)", true),
        ("(Constant Int)", true),
        ("5 (- I I)", false),
        ("4 (- I)", false),
        ("(Variable Int)", false),
    ] {
        assert_eq!(derives(&with(rules), &Term::int(-5)), expected, "{rules}");
    }
    assert!(!derives(&with("(- 5) (- I)"), &Term::int(5)));
}

#[test]
fn a_fraction_is_derived_as_it_is_written() {
    let target = target("(synth-fun f () Real ((R Real)) ((R Real (1.0 2.0 3.0 (- R) (/ R R)))))");
    let ratio = |a, b| {
        let [a, b] = [a, b].map(|n| Value::int(n).to_rational().unwrap());
        Term::literal(Value::real(a / b))
    };
    assert!(derives(&target, &ratio(1, 3)) && derives(&target, &ratio(-2, 3)));
    // This one is written `0.5`.
    assert!(!derives(&target, &ratio(1, 2)));
}

#[test]
fn membership_is_quick_for_an_ambiguous_grammar_and_a_shared_term() {
    let target = target(
        "(synth-fun f ((x Int)) Int ((I Int) (J Int))
           ((I Int (x (+ I J) (+ J I))) (J Int (I (+ J J)))))",
    );
    let tower =
        |leaf| (0..200).fold(leaf, |term: Term, _| Term::app(Op::Add, [term.clone(), term]));
    assert!(derives(&target, &tower(target.function.parameters()[0].term())));
    assert!(!derives(&target, &tower(Term::int(0))));
}

#[test]
fn every_theory_has_levels_of_its_own() {
    let words = ladder(
        "(synth-fun f ((x (_ BitVec 8))) (_ BitVec 8) ((V (_ BitVec 8)))
           ((V (_ BitVec 8) (x (bvudiv V V) (bvmul V V) (bvadd V V) (bvshl V V) (bvand V V)))))",
    );
    let all = ["Equalities", "Bitwise", "Shifts", "Addition", "Multiplication", "Division"];
    assert_eq!(names(&words), all);
    assert_eq!(names(&words.up_to(Class::Octagons)), all[..3]);
    let text = ladder(
        "(synth-fun f ((s String)) String ((S String) (I Int))
           ((S String (s (str.++ S S) (str.at S I) (str.from_int I)))
            (I Int (0 (+ I I) (str.indexof S S I)))))",
    );
    assert_eq!(
        names(&text),
        ["Equalities", "Concatenation", "Slicing", "Searching", "Conversions"]
    );
    assert_eq!(text.operators(text.levels().nth(2).unwrap()), [Op::StrAt, Op::Add]);
    let arrays = ladder(
        "(synth-fun f ((a (Array Int Int))) Int ((I Int) (A (Array Int Int)))
           ((I Int (0 (select A I))) (A (Array Int Int) (a (store A I I)))))",
    );
    assert_eq!(names(&arrays), ["Equalities", "Reads", "Writes"]);
}

#[test]
fn a_call_is_ranked_by_its_body() {
    let mut text = "(define-fun g0 ((a Int) (b Int)) Int (* a b))".to_owned();
    for depth in 0..10 {
        let next = depth + 1;
        text += &format!("(define-fun g{next} ((a Int) (b Int)) Int (g{depth} a (g{depth} a b)))");
    }
    text += "(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (g10 2 I) (g10 I I)))))";
    assert_eq!(names(&ladder(&text)), ["Equalities", "Polyhedra", "Polynomials"]);
}
