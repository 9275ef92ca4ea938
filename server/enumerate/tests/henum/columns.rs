//! Columns against the reference evaluator.

use rand::prelude::*;
use sygus_enumerate::Ladder;
use sygus_lang::{BitVec, Int, Program, Value};

use crate::{finish, integers, ladder, up_to};

/// Checks every term up to `max_size`, and returns all the values that were met.
fn check(ladder: &Ladder, inputs: &[Vec<Value>], max_size: u32) -> Vec<Option<Value>> {
    let (enumerator, _) = finish(ladder, inputs, up_to(max_size, false));
    let mut met = Vec::new();
    for kept in ladder.nonterminals().flat_map(|id| enumerator.kept(id)) {
        let mut reference = Program::new(&[kept.term()], ladder.parameters());
        let expected: Vec<_> = inputs.iter().map(|input| reference.value(input)).collect();
        assert_eq!(Vec::from_iter(kept.values.values()), expected, "{} on {inputs:?}", kept.term());
        assert_eq!(kept.values.is_defined(), !expected.contains(&None));
        if let Some((truths, defined)) = kept.values.bits() {
            for lane in 0..64 * truths.len() {
                let bit = |words: &[u64]| words[lane / 64] >> (lane % 64) & 1 == 1;
                let truth = expected.get(lane).and_then(|value| value.as_ref()?.as_bool());
                assert_eq!((bit(truths), bit(defined)), (truth == Some(true), truth.is_some()));
            }
        }
        met.extend(expected);
    }
    met
}

/// An integer near 0 or near a power of two at which some representation ends.
fn edgy_integer(random: &mut StdRng) -> Value {
    let base: i128 =
        *[0, 0, 0, 1 << 31, 1 << 32, 1 << 61, 1 << 62, 1 << 63, 1 << 64].choose(random).unwrap();
    let value = base * [1, -1].choose(random).unwrap() + random.random_range(-2..3);
    value.to_string().parse::<Int>().unwrap().into()
}

#[test]
fn arithmetic_is_exact_at_the_edges_of_a_word() {
    let ladder = ladder(
        "(synth-fun f ((x Int) (y Int)) Bool ((B Bool) (I Int))
           ((B Bool ((= I I) (distinct I I) (< I I) (<= I I) (> I I) (>= I I) (< I I I)))
            (I Int (x y (- I) (abs I) (+ I I) (- I I) (* I I) (div I I) (mod I I)
                    (- I I I) (div I I I)))))",
    );
    let random = &mut StdRng::seed_from_u64(4);
    for count in [1, 1, 2, 2, 3, 16, 63, 64, 65, 130] {
        let row = |_| vec![edgy_integer(random), edgy_integer(random)];
        check(&ladder, &(0..count).map(row).collect::<Vec<_>>(), 6);
    }
}

#[test]
fn division_is_euclidean() {
    let ladder =
        ladder("(synth-fun f ((x Int) (y Int)) Int ((I Int)) ((I Int ((div x y) (mod x y)))))");
    let inputs = integers(&[[7, 2], [-7, 2], [7, -2], [-7, -2], [7, 0]]);
    let expected = [[3, -4, -3, 4], [1, 1, 1, 1]];
    let expected = expected.map(|row| row.map(|n| Some(Value::int(n))).into_iter().chain([None]));
    assert_eq!(check(&ladder, &inputs, 3), Vec::from_iter(expected.into_iter().flatten()));
}

#[test]
fn an_undefined_argument_matters_only_where_it_decides() {
    let ladder = ladder(
        "(define-fun broken ((n Int)) Bool (< 0 (div 1 n)))
         (define-fun first ((a Int) (b Int)) Int a)
         (synth-fun f ((p Bool) (x Int) (y Int)) Bool ((B Bool) (I Int))
           ((B Bool (p (broken I) (not B) (and B B) (or B B) (xor B B) (=> B B) (= B B)
                     (distinct B B) (ite B B B) (or B B B) (=> B B B) (= B B B)))
            (I Int (x y (ite B I I) (first I (mod I 0))))))",
    );
    let row =
        |i: i64| vec![Value::Bool(i % 2 == 0), Value::int(i % 3 - 1), Value::int(i / 3 % 3 - 1)];
    let met = check(&ladder, &(0..70).map(row).collect::<Vec<_>>(), 6);
    assert!(met.contains(&None));
}

#[test]
fn other_sorts_go_through_the_reference_evaluator() {
    let ladder = ladder(
        r#"(synth-fun f ((r Real) (v (_ BitVec 8)) (s String)) Bool
             ((B Bool) (R Real) (V (_ BitVec 8)) (S String) (I Int))
             ((B Bool ((< R R) (bvslt V V) (= S S) (str.prefixof S S)))
              (R Real (r 0.5 (+ R R R) (/ R R) (to_real I) (ite B R R)))
              (V (_ BitVec 8) (v #x03 (bvmul V V) (bvnot V) (bvudiv V V)))
              (S String (s "a" (str.++ S S) (str.at S I)))
              (I Int (0 (str.len S) (to_int R)))))"#,
    );
    let row = |(r, v, s): (i64, u32, &str)| {
        let real = Value::real(Value::int(r).to_rational().unwrap());
        vec![real, BitVec::new(8, v).into(), Value::string(s)]
    };
    let met = check(&ladder, &[(0, 0, ""), (-3, 200, "ab"), (2, 127, "a")].map(row), 7);
    assert!(met.contains(&None) && met.contains(&Some(Value::string("aba"))));
}

#[test]
fn an_undefined_value_agrees_with_nothing() {
    let ladder =
        ladder("(synth-fun f ((x Int)) Bool ((B Bool)) ((B Bool ((= x 2) (= (div 2 x) 1) true))))");
    let (mut enumerator, _) = finish(&ladder, &integers(&[[0], [2]]), up_to(5, true));
    let expected = enumerator.expect(&[false.into(), true.into()]);
    let agreement = enumerator.kept(ladder.start()).map(|kept| {
        let on = |example| kept.values.agrees_on(&expected, example);
        (kept.values.agrees(&expected), on(0), on(1))
    });
    // In order of size: `true`, `(= x 2)` and the division.
    let expected = [(false, false, true), (true, true, true), (false, false, true)];
    assert_eq!(Vec::from_iter(agreement), expected);
    assert!(enumerator.has_undefined_values());
}
