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
fn sorts_can_be_mixed() {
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
fn bit_vectors_are_exact_at_every_width() {
    let rules = |operators: &str, arguments| {
        String::from_iter(operators.split(' ').map(|op| format!("({op} {arguments})")))
    };
    let unary = rules("bvnot bvneg", "V");
    let binary = rules(
        "bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr",
        "V V",
    );
    let tests = rules("= distinct bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge", "V V");
    let random = &mut StdRng::seed_from_u64(5);
    for width in [1, 8, 63, 64, 65] {
        let (sort, high) = (format!("(_ BitVec {width})"), width - 1);
        let ladder = ladder(&format!(
            "(define-fun if0 ((c {sort}) (a {sort})) {sort} (ite (= c (_ bv1 {width})) a (bvadd a c c)))
             (define-fun broken ((n Int)) {sort} ((_ int_to_bv {width}) (div 1 n)))
             (synth-fun f ((x {sort}) (y {sort}) (n Int)) Bool ((B Bool) (V {sort}) (U (_ BitVec 1)))
               ((B Bool ({tests} (= U #b1) (distinct V V V)))
                (V {sort} (x y {unary} {binary} (if0 V V) ((_ rotate_left 1) V) (broken n)))
                (U (_ BitVec 1) ((bvcomp V V) (bvredor V) (bvredand V) ((_ extract {high} {high}) V) ((_ extract 0 0) V)))))"
        ));
        // The last edge is where the words that do not stand for themselves begin.
        let edges = [0, 0, 1 << high, width, 1 << 62, 0x5a_3c97_u128 << 40];
        let mut vector = || {
            let bits =
                edges.choose(random).unwrap().wrapping_add_signed(random.random_range(-1..3));
            Value::from(BitVec::new(width as u32, bits))
        };
        let inputs = Vec::from_iter((0..32).map(|n| vec![vector(), vector(), Value::int(n % 5)]));
        assert!(check(&ladder, &inputs, 5).contains(&None));
    }
}

#[test]
fn strings_are_exact() {
    let ladder = ladder(
        r#"(define-fun broken ((n Int)) Int (div 2 n))
           (synth-fun f ((s String) (t String) (n Int)) Bool ((B Bool) (S String) (I Int))
             ((B Bool ((= S t) (distinct S t) (= S t s) (str.prefixof S S) (str.suffixof S t) (str.contains S S) (str.< S t) (= I 0)))
              (S String (s t (str.++ S S) (str.++ S S S) (str.at S I) (str.substr S I I) (str.replace S S S) (str.from_int I)))
              (I Int (n 1 (broken n) (str.len S) (str.to_int S) (str.indexof S S I)))))"#,
    );
    let texts = ["", "a", "ab", "aabab", "007", "é1", "999999999999999999", "9999999999999999999"];
    let random = &mut StdRng::seed_from_u64(6);
    let row = |_| {
        let [s, t] = [(); 2].map(|()| Value::string(texts.choose(random).unwrap()));
        vec![
            s,
            t,
            if random.random() {
                edgy_integer(random)
            } else {
                Value::int(random.random_range(-1..7))
            },
        ]
    };
    assert!(check(&ladder, &Vec::from_iter((0..66).map(row)), 6).contains(&None));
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
