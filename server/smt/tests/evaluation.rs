//! The evaluator agrees with Z3 on random terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use sygus_lang::{BitVec, Int, Op, Scope, Sort, Term, Value, Var};
use sygus_smt::{Sat, Solver};

const BYTE: Sort = Sort::BitVec(8);

/// An operator and the sorts of its arguments. A theory is a list of these.
type Signature = (Op, Vec<Sort>);

fn signatures(ops: &[Op], arguments: &[Sort]) -> Vec<Signature> {
    ops.iter().map(|op| (*op, arguments.to_vec())).collect()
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
        Sort::BitVec(width) => prop_oneof![0..10u32, 126..130u32, any::<u32>()]
            .prop_map(move |bits| BitVec::new(width, bits).into())
            .boxed(),
        _ => panic!("no generator for {sort}"),
    }
}

/// A term of `sort` whose leaves are literals.
fn term(theory: &[Signature], sort: &Sort, depth: u32) -> BoxedStrategy<Term> {
    let yields = |(op, sorts): &&Signature| op.result_sort(sorts.iter()).as_ref() == Some(sort);
    let roots: Vec<Signature> = theory.iter().filter(yields).cloned().collect();
    let leaf = value(sort).prop_map(Term::literal).boxed();
    if depth == 0 || roots.is_empty() {
        return leaf;
    }
    let theory = theory.to_vec();
    let application = select(roots).prop_flat_map(move |(op, sorts)| {
        let arguments: Vec<_> = sorts.iter().map(|sort| term(&theory, sort, depth - 1)).collect();
        arguments.prop_map(move |arguments| Term::app(op, arguments))
    });
    prop_oneof![1 => leaf, 3 => application].boxed()
}

/// Z3 proves each value that the evaluator gives, and its model reads back as that value.
fn agrees_with_z3(theory: &[Signature], sort: &Sort) {
    let config = Config { cases: 600, rng_seed: RngSeed::Fixed(0), ..Config::default() };
    let mut runner = TestRunner::new(Config { failure_persistence: None, ..config });
    let solver = std::cell::RefCell::new(Solver::new());
    let outcome = runner.run(&term(theory, sort, 3), |term| {
        let Some(expected) = term.evaluate(&[], &[]) else {
            let divides =
                |t: &Term| matches!(t.as_app(), Some((Op::Div | Op::Mod | Op::RealDiv, _)));
            prop_assert!(term.subterms().iter().any(divides), "{term} has no value");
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
    let theory = [
        core(BYTE),
        signatures(&binary, &[BYTE, BYTE]),
        signatures(&[BvNot, BvNeg, RotateLeft(11), RotateRight(3), Extract(5, 2)], &[BYTE]),
        signatures(&[BvRedOr, BvRedAnd, BvToNat], &[BYTE]),
        signatures(&[Repeat(2), ZeroExtend(4), SignExtend(4)], &[Sort::BitVec(4)]),
        signatures(&[Concat], &[Sort::BitVec(7), Sort::BitVec(1)]),
        signatures(&[IntToBv(8)], &[Sort::Int]),
    ]
    .concat();
    agrees_with_z3(&theory, &BYTE);
    agrees_with_z3(&theory, &Sort::Bool);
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
