//! The evaluator agrees with Z3 on random terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use sygus_lang::{ArrayValue, BitVec, DataValue, Document, Int, Op, Scope, Sort, Term, Value, Var};
use sygus_smt::{Sat, Solver};

/// An operator, the sorts of its arguments and that of its result. A theory is a list of these.
type Signature = (Op, Vec<Sort>, Sort);

fn signatures(ops: &[Op], arguments: &[Sort]) -> Vec<Signature> {
    let result = |op: &Op| op.result_sort(arguments.iter()).unwrap();
    ops.iter().map(|op| (*op, arguments.to_vec(), result(op))).collect()
}

fn core(sort: Sort) -> Vec<Signature> {
    let connectives = [Op::And, Op::Or, Op::Xor, Op::Implies, Op::Eq];
    [
        signatures(&[Op::Not], &[Sort::Bool]),
        signatures(&connectives, &vec![Sort::Bool; 2]),
        signatures(&connectives, &vec![Sort::Bool; 3]),
        signatures(&[Op::Eq, Op::Distinct], &vec![sort.clone(); 2]),
        signatures(&[Op::Eq, Op::Distinct], &vec![sort.clone(); 3]),
        signatures(&[Op::Ite], &[Sort::Bool, sort.clone(), sort]),
    ]
    .concat()
}

fn numbers(sort: Sort, divisions: &[Op]) -> Vec<Signature> {
    let ops = [&[Op::Add, Op::Sub, Op::Mul, Op::Le, Op::Lt, Op::Ge, Op::Gt], divisions].concat();
    [
        signatures(&ops, &vec![sort.clone(); 2]),
        signatures(&ops, &vec![sort.clone(); 3]),
        signatures(&[Op::Neg, Op::Abs], std::slice::from_ref(&sort)),
        core(sort),
    ]
    .concat()
}

fn integers() -> Vec<Signature> {
    let remainder = signatures(&[Op::Mod], &[Sort::Int, Sort::Int]);
    [numbers(Sort::Int, &[Op::Div]), remainder, signatures(&[Op::Divisible(3)], &[Sort::Int])]
        .concat()
}

/// Small integers, and those on either side of the machine's limits.
fn integer() -> impl Strategy<Value = BigInt> {
    let edge = (select(vec![31u32, 32, 62, 63, 64, 127]), any::<bool>(), -2..=2i32).prop_map(
        |(bits, negative, offset)| (BigInt::from(if negative { -1 } else { 1 }) << bits) + offset,
    );
    prop_oneof![2 => (-4..=4).prop_map(BigInt::from), 1 => edge]
}

fn value(sort: &Sort) -> BoxedStrategy<Value> {
    match *sort {
        Sort::Bool => any::<bool>().prop_map(Value::Bool).boxed(),
        Sort::Int => integer().prop_map(|n| Int::from(n).into()).boxed(),
        Sort::Real => (integer(), 1..5i32)
            .prop_map(|(n, d)| Value::real(BigRational::new(n, d.into())))
            .boxed(),
        Sort::BitVec(width) => {
            let sign =
                (-2..=2i32).prop_map(move |offset| (BigInt::from(1) << (width - 1)) + offset);
            let shift = (-1..=1i32).prop_map(move |offset| BigInt::from(width) + offset);
            prop_oneof![integer(), sign, shift, any::<i128>().prop_map(BigInt::from)]
                .prop_map(move |bits| BitVec::from_signed(width, &bits).into())
                .boxed()
        }
        Sort::String => {
            let character = select(vec!['a', 'a', 'a', 'b', 'b', '0', '7', '-', '"', 'é']);
            proptest::collection::vec(character, 0..4)
                .prop_map(|text| Value::string(&String::from_iter(text)))
                .boxed()
        }
        Sort::Array(ref parts) => {
            let sort = sort.clone();
            value(&parts.1).prop_map(move |v| ArrayValue::constant(sort.clone(), v).into()).boxed()
        }
        // The first constructor of each datatype here does not recur.
        Sort::Data(_) => {
            let (fields, sort) =
                (fields(sort, 0).iter().map(value).collect::<Vec<_>>(), sort.clone());
            let data = move |fields| DataValue { sort: sort.clone(), constructor: 0, fields };
            fields.prop_map(move |fields| Value::Data(data(fields).into())).boxed()
        }
        _ => panic!("no generator for {sort}"),
    }
}

fn fields(sort: &Sort, constructor: u32) -> Vec<Sort> {
    let data = sort.as_data().unwrap();
    let count = data.constructor(constructor).fields.len() as u32;
    (0..count).map(|field| data.field_sort(constructor, field)).collect()
}

fn leaf(sort: &Sort) -> BoxedStrategy<Term> {
    if *sort != Sort::RegLan {
        return value(sort).prop_map(Term::literal).boxed();
    }
    let bound = || select(vec!["0", "a", "b"]).prop_map(|text| Term::literal(Value::string(text)));
    prop_oneof![
        2 => leaf(&Sort::String).prop_map(|word| Term::app(Op::StrToRe, [word])),
        1 => [bound(), bound()].prop_map(|bounds| Term::app(Op::ReRange, bounds)),
        1 => select(vec![Op::ReNone, Op::ReAll, Op::ReAllChar]).prop_map(|op| Term::app(op, [])),
    ]
    .boxed()
}

/// A term of `sort` without variables.
fn term(theory: &[Signature], sort: &Sort, depth: u32) -> BoxedStrategy<Term> {
    let roots: Vec<Signature> = theory.iter().filter(|root| root.2 == *sort).cloned().collect();
    let leaf = leaf(sort);
    if depth == 0 || roots.is_empty() {
        return leaf;
    }
    let theory = theory.to_vec();
    let application = select(roots).prop_flat_map(move |(op, sorts, result)| {
        let arguments: Vec<_> = sorts.iter().map(|sort| term(&theory, sort, depth - 1)).collect();
        arguments.prop_map(move |arguments| Term::app_with_sort(op, arguments, result.clone()))
    });
    prop_oneof![1 => leaf, 3 => application].boxed()
}

/// Z3 proves each value that the evaluator gives, and its model reads back as that value.
fn agrees_with_z3(theory: &[Signature], sort: &Sort) {
    let config = Config { cases: 250, rng_seed: RngSeed::Fixed(0), ..Config::default() };
    let mut runner = TestRunner::new(Config { failure_persistence: None, ..config });
    let solver = std::cell::RefCell::new(Solver::new());
    let outcome = runner.run(&term(theory, sort, 3), |term| {
        let Some(expected) = term.evaluate(&[], &[]) else {
            let is_partial = |t: &Term| match t.as_app() {
                Some((Op::Div | Op::Mod | Op::RealDiv | Op::Field(..), _)) => true,
                Some((Op::Eq | Op::Distinct, [first, ..])) => first.sort().as_array().is_some(),
                _ => false,
            };
            prop_assert!(term.subterms().iter().any(is_partial), "{term} has no value");
            return Ok(());
        };
        let (mut solver, result) =
            (solver.borrow_mut(), Var::new("r", sort.clone(), Scope::Universal));
        let differs = term.equals(&Term::literal(expected.clone())).negated();
        prop_assert_eq!(
            solver.check_assuming(&[differs]),
            Sat::Unsat,
            "{} is not {}",
            term,
            expected
        );
        prop_assert_eq!(solver.check_assuming(&[result.term().equals(&term)]), Sat::Sat);
        prop_assert_eq!(solver.values(&[result]), Some(vec![expected]), "{}", term);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn integer_terms() {
    agrees_with_z3(&integers(), &Sort::Int);
    agrees_with_z3(&integers(), &Sort::Bool);
}

#[test]
fn real_terms() {
    let theory = [
        integers(),
        numbers(Sort::Real, &[Op::RealDiv]),
        signatures(&[Op::ToReal], &[Sort::Int]),
        signatures(&[Op::ToInt, Op::IsInt], &[Sort::Real]),
    ]
    .concat();
    for sort in [Sort::Real, Sort::Int, Sort::Bool] {
        agrees_with_z3(&theory, &sort);
    }
}

#[test]
fn bit_vector_terms() {
    use Op::*;
    let binary = [
        BvAnd, BvOr, BvXor, BvNand, BvNor, BvXnor, BvAdd, BvSub, BvMul, BvUdiv, BvUrem, BvSdiv,
        BvSrem, BvSmod, BvShl, BvLshr, BvAshr, BvUlt, BvUle, BvUgt, BvUge, BvSlt, BvSle, BvSgt,
        BvSge, BvComp,
    ];
    for width in [1, 8, 64, 67] {
        let (sort, wider) = (Sort::BitVec(width), Sort::BitVec(2 * width));
        let unary = [BvNot, BvNeg, RotateLeft(11), RotateRight(3), BvRedOr, BvRedAnd, BvToNat];
        let widening = [Repeat(2), ZeroExtend(width), SignExtend(width)];
        let halves = [0, width / 2, width].map(|low| Extract(low + width - 1, low));
        let theory = [
            core(sort.clone()),
            signatures(&binary, &vec![sort.clone(); 2]),
            signatures(&[BvAnd, BvOr, BvXor, BvAdd, BvMul], &vec![sort.clone(); 3]),
            signatures(&[&unary[..], &widening].concat(), std::slice::from_ref(&sort)),
            signatures(&[Concat], &vec![sort.clone(); 2]),
            signatures(&halves, &[wider]),
            signatures(&[IntToBv(width)], &[Sort::Int]),
        ]
        .concat();
        agrees_with_z3(&theory, &sort);
        agrees_with_z3(&theory, &Sort::Bool);
    }
}

#[test]
fn string_terms() {
    use Op::*;
    use Sort::{Int, String};
    let binary = [StrConcat, StrLt, StrLe, StrPrefixOf, StrSuffixOf, StrContains, Eq];
    let theory = [
        signatures(&binary, &[String, String]),
        signatures(&[StrConcat, StrReplace, StrLt, StrLe], &[String, String, String]),
        signatures(&[StrLen, StrIsDigit, StrToCode, StrToInt], &[String]),
        signatures(&[StrFromInt, StrFromCode], &[Int]),
        signatures(&[StrAt], &[String, Int]),
        signatures(&[StrSubstr], &[String, Int, Int]),
        signatures(&[StrIndexOf], &[String, String, Int]),
    ]
    .concat();
    for sort in [String, Int, Sort::Bool] {
        agrees_with_z3(&theory, &sort);
    }
}

#[test]
fn regular_expressions() {
    use Op::*;
    use Sort::{RegLan, String};
    let unary = [ReStar, RePlus, ReOpt, ReComp, RePower(0), RePower(2), ReLoop(1, 3), ReLoop(2, 1)];
    let theory = [
        signatures(&[StrInRe], &[String, RegLan]),
        signatures(&unary, &[RegLan]),
        signatures(&[ReConcat, ReUnion, ReInter, ReDiff], &[RegLan, RegLan]),
        signatures(&[ReConcat, ReDiff], &[RegLan, RegLan, RegLan]),
    ]
    .concat();
    agrees_with_z3(&theory, &Sort::Bool);
}

#[test]
fn array_terms() {
    for index in [Sort::Int, Sort::Bool, Sort::BitVec(1)] {
        let array = Sort::array(index.clone(), Sort::Int);
        let theory = [
            core(array.clone()),
            signatures(&[Op::Select], &[array.clone(), index.clone()]),
            signatures(&[Op::Store], &[array.clone(), index, Sort::Int]),
            vec![(Op::ConstArray, vec![Sort::Int], array)],
        ]
        .concat();
        agrees_with_z3(&theory, &Sort::Int);
        agrees_with_z3(&theory, &Sort::Bool);
    }
}

#[test]
fn datatype_terms() {
    let text = "(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
        (declare-datatype Tree ((leaf (label Int)) (node (mark Bool) (below (List Tree)))))
        (declare-var tree Tree) (declare-var trees (List Tree)) (declare-var row (List Int))";
    let analysis = Document::new(text).analyze();
    let universals = &analysis.problem().unwrap().universals;
    let sorts: Vec<_> = universals.iter().map(|u| u.variable.sort.clone()).collect();
    let mut theory = Vec::new();
    for sort in &sorts {
        theory.extend(signatures(&[Op::Eq, Op::Distinct], &vec![sort.clone(); 2]));
        for constructor in 0..2 {
            let fields = fields(sort, constructor);
            let selectors = (0..fields.len() as u32).map(|field| Op::Field(constructor, field));
            let ops: Vec<_> = selectors.chain([Op::Test(constructor)]).collect();
            theory.extend(signatures(&ops, std::slice::from_ref(sort)));
            theory.push((Op::Construct(constructor), fields, sort.clone()));
        }
    }
    for sort in sorts.iter().chain([&Sort::Int, &Sort::Bool]) {
        agrees_with_z3(&theory, sort);
    }
}

#[test]
fn division_at_every_sign_and_edge() {
    let edges = [i64::MIN, i64::MIN + 1, -7, -2, -1, 1, 2, 7, i64::MAX].map(Term::int);
    let mut solver = Solver::new();
    assert_eq!(solver.check(), Sat::Sat);
    for op in [Op::Div, Op::Mod, Op::Mul, Op::Add, Op::Sub] {
        for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let term = Term::app(op, [a.clone(), b.clone()]);
            assert_eq!(term.evaluate(&[], &[]), Some(solver.value(&term).unwrap()), "{term}");
        }
    }
}
