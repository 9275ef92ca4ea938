//! Horn clauses, on the real Z3.

use std::sync::mpsc;

use sygus_lang::*;
use sygus_smt::{Clause, Horn, HornSolver, Interrupter, Sat, Solver, Tuning};

const PLENTY: u32 = 50_000_000;

fn variable(name: &str, sort: Sort) -> Term {
    Var::new(name, sort, Scope::Universal).term()
}

fn predicate(name: &str, sorts: &[Sort]) -> Function {
    let parameter = |(i, s): (usize, &Sort)| Var::new(format!("p{i}"), s.clone(), Scope::Parameter);
    Function::new(name, sorts.iter().enumerate().map(parameter).collect(), Sort::Bool, Body::Target)
}

fn clause<const N: usize>(body: [Term; N], head: Term) -> Clause {
    Clause { body: Term::and(body), head }
}

fn never<const N: usize>(body: [Term; N]) -> Clause {
    clause(body, Term::literal(false))
}

fn assert_solves(result: Horn, clauses: &[Clause]) {
    let Horn::Safe(solution) = result else { panic!("{result:?}") };
    for Clause { body, head } in clauses {
        let claim = Inliner::with_answers(&solution).inline(&body.implies(head));
        assert!(!claim.has_call() && !claim.has_quantifier(), "{claim}");
        assert_eq!(Solver::new().check_assuming(&[claim.negated()]), Sat::Unsat, "{claim}");
    }
}

/// Counts up from zero, and must not reach `forbidden`.
fn counter(forbidden: i64) -> ([Function; 1], [Clause; 3]) {
    let (p, x) = (predicate("p", &[Sort::Int]), variable("x", Sort::Int));
    let at = |term: &Term| Term::call(&p, [term.clone()]);
    let clauses = [
        clause([], at(&Term::int(0))),
        clause([at(&x)], at(&Term::app(Op::Add, [x.clone(), Term::int(1)]))),
        never([at(&x), x.equals(&Term::int(forbidden))]),
    ];
    ([p], clauses)
}

fn solve_horn(predicates: &[Function], clauses: &[Clause], effort: u32) -> Horn {
    HornSolver::new(predicates, clauses, Tuning::default())
        .map_or_else(Horn::Unknown, |mut solver| solver.solve(effort))
}

#[test]
fn solves_nonlinear_clauses_and_defines_every_predicate() {
    let ([p], [start, step, _]) = counter(0);
    let sum = predicate("sum", &[Sort::Int, Sort::Int]);
    let (dead, idle) = (predicate("dead", &[]), predicate("idle", &[Sort::Int]));
    let (x, y) = (variable("x", Sort::Int), variable("y", Sort::Int));
    let at = |term: &Term| Term::call(&p, [term.clone()]);
    let total = Term::app(Op::Add, [x.clone(), y.clone()]);
    let clauses = [
        start,
        step,
        clause([at(&x), at(&y)], Term::call(&sum, [x.clone(), total])),
        clause([at(&x)], Term::call(&idle, [x.clone()])),
        never([Term::call(&sum, [x.clone(), y.clone()]), Term::app(Op::Lt, [y, x])]),
        never([Term::call(&dead, [])]),
    ];
    assert_solves(solve_horn(&[p, sum, dead, idle], &clauses, PLENTY), &clauses);
}

#[test]
fn reads_solutions_in_other_theories() {
    let byte = |bits: u32| Term::literal(BitVec::new(8, bits));
    let half = Term::literal(Value::real(num_rational::BigRational::new(1.into(), 2.into())));
    let (v, r) = (variable("v", Sort::BitVec(8)), variable("r", Sort::Real));
    let a = variable("a", Sort::array(Sort::Int, Sort::Int));
    let cell = Term::app(Op::Select, [a.clone(), Term::int(3)]);
    for (x, fact) in [
        (&v, Term::app(Op::BvAnd, [v.clone(), byte(6)]).equals(&byte(2))),
        (&r, Term::app(Op::Lt, [r.clone(), half])),
        (&a, Term::app(Op::Le, [cell, Term::int(-7)])),
    ] {
        let p = predicate("p", std::slice::from_ref(x.sort()));
        let holds = Term::call(&p, [x.clone()]);
        let clauses = [clause([fact.clone()], holds.clone()), never([holds, fact.negated()])];
        assert_solves(solve_horn(&[p], &clauses, PLENTY), &clauses);
    }
}

#[test]
fn a_derivation_lists_its_facts_in_order() {
    let (predicates, clauses) = counter(3);
    let mut solver = HornSolver::new(&predicates, &clauses, Tuning::Local).unwrap();
    assert_eq!(solver.solve(PLENTY), Horn::Unsafe);
    let facts = (0..=3).map(|n| Term::call(&predicates[0], [Term::int(n)])).collect();
    assert_eq!(solver.derivation(), Ok(facts));
}

#[test]
fn a_search_that_ran_out_can_go_on() {
    let (predicates, clauses) = counter(-5);
    for tuning in [Tuning::Local, Tuning::Global] {
        let mut solver = HornSolver::new(&predicates, &clauses, tuning).unwrap();
        assert!(matches!(solver.solve(50), Horn::Unknown(_)) && solver.ran_out());
        assert_solves(solver.solve(PLENTY), &clauses);
    }
}

#[test]
fn an_interrupt_ends_the_search_and_leaves_the_thread_usable() {
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        let (predicates, clauses) = counter(1 << 40);
        sender.send(Interrupter::for_this_thread()).unwrap();
        assert!(matches!(solve_horn(&predicates, &clauses, u32::MAX), Horn::Unknown(_)));
        sender.send(Interrupter::for_this_thread()).unwrap();
        // Sending fails once the other thread has stopped interrupting.
        while sender.send(Interrupter::for_this_thread()).is_ok() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        let (predicates, clauses) = counter(-1);
        assert_solves(solve_horn(&predicates, &clauses, PLENTY), &clauses);
    });
    let interrupter = receiver.recv().unwrap();
    while receiver.recv_timeout(std::time::Duration::from_millis(5)).is_err() {
        interrupter.interrupt();
        assert!(!worker.is_finished());
    }
    drop(receiver);
    worker.join().unwrap();
}
