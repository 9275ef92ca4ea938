//! The solver's contract, on the real Z3.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use sygus_lang::*;
use sygus_smt::{Interrupter, Sat, Solver, effort_spent};

fn variable(name: &str, sort: Sort) -> Var {
    Var::new(name, sort, Scope::Universal)
}

fn int(name: &str) -> Term {
    variable(name, Sort::Int).term()
}

fn less(a: &Term, b: &Term) -> Term {
    Term::app(Op::Lt, [a.clone(), b.clone()])
}

fn text(text: &str) -> Term {
    Term::literal(Value::string(text))
}

fn is_valid(term: &Term) -> bool {
    Solver::new().check_assuming(&[term.negated()]) == Sat::Unsat
}

/// The pigeonhole principle, which no resolution proof settles in a lifetime at this size.
fn hopeless() -> Term {
    let sits = |pigeon, hole| variable(&format!("p{pigeon}h{hole}"), Sort::Bool).term();
    let housed = (0..21).map(|pigeon| Term::or((0..20).map(|hole| sits(pigeon, hole))));
    let pairs = (0..21).flat_map(|a| (0..a).flat_map(move |b| (0..20).map(move |h| (a, b, h))));
    Term::and(housed.chain(pairs.map(|(a, b, h)| Term::and([sits(a, h), sits(b, h)]).negated())))
}

#[test]
fn scopes_and_assumptions_leave_nothing_behind() {
    let (x, y) = (int("x"), int("y"));
    for mut solver in [Solver::new(), Solver::one_shot()] {
        solver.set_seed(7);
        solver.assert(&less(&x, &y));
        solver.push();
        solver.assert(&less(&y, &x));
        assert_eq!(solver.check(), Sat::Unsat);
        assert_eq!(solver.value(&x), None);
        solver.pop();
        let flag = variable("flag", Sort::Bool).term();
        let assumptions = [less(&y, &Term::int(0)), flag, less(&Term::int(0), &x)];
        assert_eq!(solver.check_assuming(&assumptions), Sat::Unsat);
        assert_eq!(solver.unsat_core(), [assumptions[0].clone(), assumptions[2].clone()]);
        assert_eq!(solver.check_assuming(&[Term::literal(false)]), Sat::Unsat);
        assert_eq!(solver.unsat_core(), [Term::literal(false)]);
        assert_eq!(solver.check_assuming(&assumptions[1..]), Sat::Sat);
        assert_eq!(solver.value(&less(&Term::int(1), &y)), Some(true.into()));
    }
}

#[test]
fn variables_of_one_name_stay_distinct() {
    let x = variable("x", Sort::Int);
    let other = x.in_scope(Scope::Internal(1));
    let mut solver = Solver::new();
    solver.assert(&Term::app(Op::Lt, [Term::int(0), x.term(), other.term(), Term::int(3)]));
    assert_eq!(solver.check(), Sat::Sat);
    let values = solver.values(&[x, other, variable("x", Sort::Bool)]).unwrap();
    assert_eq!(values[..2], [Value::int(1), Value::int(2)]);
    assert_eq!(values[2].sort(), Sort::Bool);
}

#[test]
fn an_error_makes_checks_unknown_until_its_scope_closes() {
    let mut solver = Solver::new();
    solver.push();
    solver.assert(&int("x"));
    assert!(matches!(solver.check(), Sat::Unknown(_)));
    solver.pop();
    assert!(matches!(solver.check_assuming(&[less(&int("x"), &text("a"))]), Sat::Unknown(_)));
    assert_eq!(solver.check(), Sat::Sat);
    solver.pop();
    assert!(matches!(solver.check(), Sat::Unknown(_)));
}

#[test]
fn functions_and_quantifiers() {
    let n = Var::new("n", Sort::Int, Scope::Parameter);
    let target = Function::new("f", vec![n.clone()], Sort::Int, Body::Target);
    let next = target.defined_as(Term::app(Op::Add, [n.term(), Term::int(1)]));
    let grows = |function| less(&int("x"), &Term::call(function, [int("x")]));
    assert!(is_valid(&grows(&next)));
    assert_eq!(Solver::new().check_assuming(&[grows(&target).negated()]), Sat::Sat);
    let bind =
        |quantifier| Term::quantified(quantifier, vec![n.clone()], less(&int("x"), &n.term()));
    for (quantifier, expected) in [(Quantifier::Exists, Sat::Sat), (Quantifier::Forall, Sat::Unsat)]
    {
        let mut solver = Solver::one_shot();
        solver.assert(&bind(quantifier));
        assert_eq!(solver.check(), expected);
    }
}

#[test]
fn limits_end_a_check_and_bind_only_their_solver() {
    let mut solver = Solver::new();
    solver.set_effort(Some(10_000));
    assert!(matches!(solver.check_assuming(&[hopeless()]), Sat::Unknown(_)));
    assert_eq!(solver.check_assuming(&[less(&int("x"), &int("y"))]), Sat::Sat);
    assert!(effort_spent() >= 10_000);
    solver.set_effort(None);
    solver.set_timeout(Some(Duration::from_millis(20)));
    assert!(matches!(solver.check_assuming(&[hopeless()]), Sat::Unknown(_)));
    solver.set_effort(Some(1));
    assert!(matches!(solver.check_assuming(&[hopeless()]), Sat::Unknown(_)));
    assert!(is_valid(&less(&int("x"), &Term::app(Op::Add, [int("x"), Term::int(1)]))));
}

#[test]
fn another_thread_can_interrupt() {
    let (send, receive) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        send.send(Interrupter::for_this_thread()).unwrap();
        Solver::new().check_assuming(&[hopeless()])
    });
    let interrupter = receive.recv().unwrap();
    while !worker.is_finished() {
        interrupter.interrupt();
        std::thread::sleep(Duration::from_millis(5));
    }
    assert!(matches!(worker.join().unwrap(), Sat::Unknown(_)));
    interrupter.interrupt();
}

fn list_of(element: Sort) -> Sort {
    let parameter = SortPattern::Parameter(0);
    let tail = SortPattern::Data { family: None, member: 0, arguments: vec![parameter.clone()] };
    let fields = vec![
        Field { name: "head".into(), sort: parameter },
        Field { name: "tail".into(), sort: tail },
    ];
    let constructors = vec![
        Constructor { name: "nil".into(), fields: vec![] },
        Constructor { name: "cons".into(), fields },
    ];
    let list = Datatype { name: "List".into(), parameters: vec!["T".into()], constructors };
    let family = Arc::new(Family { members: vec![list] });
    Sort::Data(Arc::new(DataSort { family, member: 0, arguments: vec![element] }))
}

fn singleton(element: Value) -> Value {
    let sort = list_of(element.sort());
    let fields = vec![element, Value::zero(&sort).unwrap()];
    Value::Data(Arc::new(DataValue { sort, constructor: 1, fields }))
}

#[test]
fn values_of_every_sort_come_back() {
    let mut array = ArrayValue::constant(Sort::array(Sort::Int, Sort::Int), Value::int(4));
    array.set(Value::int(-1), Value::int(9));
    let values = [
        BitVec::ones(200).into(),
        Value::string(""),
        Value::string("a\"\\ \0\né\u{1F600}\\u{41}"),
        singleton(singleton(Value::int(3))),
        singleton(array.clone().into()),
        array.into(),
    ];
    for value in values {
        let (x, mut solver) = (variable("x", value.sort()), Solver::new());
        solver.assert(&x.term().equals(&Term::literal(value.clone())));
        assert_eq!(solver.check(), Sat::Sat, "{value}");
        assert_eq!(solver.value(&x.term()).as_ref(), Some(&value));
        assert_eq!(solver.values(&[x]), Some(vec![value]));
    }
}

#[test]
fn models_satisfy_what_was_asserted() {
    let variables =
        [variable("a", Sort::array(Sort::Int, Sort::Int)), variable("l", list_of(Sort::Int))];
    let cell = |index| Term::app(Op::Select, [variables[0].term(), Term::int(index)]);
    let on_list = |op| Term::app(op, [variables[1].term()]);
    let ordered = Term::app(Op::Lt, [cell(0), cell(5), on_list(Op::Field(1, 0))]);
    let (formula, mut solver) = (Term::and([ordered, on_list(Op::Test(1))]), Solver::new());
    solver.assert(&formula);
    assert_eq!(solver.check(), Sat::Sat);
    assert_eq!(
        formula.evaluate(&variables, &solver.values(&variables).unwrap()),
        Some(true.into())
    );
}

#[test]
fn an_irrational_number_has_no_value() {
    let (x, mut solver) = (variable("x", Sort::Real).term(), Solver::one_shot());
    let two = Term::app(Op::ToReal, [Term::int(2)]);
    solver.assert(&Term::app(Op::Mul, [x.clone(), x.clone()]).equals(&two));
    assert_eq!(solver.check(), Sat::Sat);
    assert_eq!(solver.value(&x), None);
}

#[test]
fn strings_and_regular_expressions() {
    let matches = |word, op, arguments: &[Term]| {
        Term::app(Op::StrInRe, [text(word), Term::app(op, arguments.to_vec())])
    };
    let (a, any) = ([Term::app(Op::StrToRe, [text("a")])], Term::app(Op::ReAllChar, []));
    let facts = [
        Term::app(Op::StrToCode, [text("A")]).equals(&Term::int(65)),
        Term::app(Op::StrFromCode, [Term::int(65)]).equals(&text("A")),
        Term::app(Op::StrIsDigit, [text("7")]),
        Term::app(Op::StrPrefixOf, [text("a"), text("ab")]),
        matches("aa", Op::RePower(2), &a),
        matches("a", Op::ReLoop(0, 0), &a).negated(),
        matches("aa", Op::ReLoop(2, 1), &a).negated(),
        matches("b", Op::ReDiff, &[any, a[0].clone()]),
        matches("", Op::ReNone, &[]).negated(),
    ];
    for fact in facts {
        assert!(is_valid(&fact), "{fact}");
    }
}
