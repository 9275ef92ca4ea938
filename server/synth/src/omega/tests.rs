use rand::Rng;
use sygus_enumerate::Class;
use sygus_lang::{Document, Inliner, Sort, Value, Var};
use sygus_smt::{Sat, Solver};

use super::*;

const MAX2: &str = include_str!("cases/max2.sl");
const COUNTDOWN: &str = include_str!("cases/countdown.sl");

fn parse(text: &str) -> (Problem, Spec, Ladder) {
    let analysis = Document::new(text).analyze();
    let problem =
        analysis.problem().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics)).clone();
    let (target, constants) = (&problem.targets[0], problem.literals());
    let (parameters, sort) = (target.function.parameters(), target.function.sort());
    let ladder = Ladder::from_grammar(target, &constants)
        .unwrap_or_else(|| Ladder::builtin(parameters, sort, &constants, Class::Peano, false));
    (problem.clone(), Spec::new(&problem), ladder)
}

fn run(text: &str, examples: &[Example], settings: Settings) -> Result<OmegaReport, Why> {
    let (problem, spec, ladder) = parse(text);
    estimate(&problem, &spec, &ladder, examples, settings, &|| false)
}

fn exactly(size: u32) -> Settings {
    Settings { max_size: Some(size), exact: true, ..Settings::default() }
}

fn pair(text: &str, equation: &str) -> Example {
    let term = Document::new(text).analyze().parse_term(equation).unwrap();
    Example::from_equation(&term).unwrap()
}

fn input(text: &str, values: &[i64]) -> Example {
    let variables = parse(text).0.universals.into_iter().map(|universal| universal.variable);
    Example::Input(variables.zip(values.iter().copied().map(Value::int)).collect())
}

fn number(decimal: &str) -> BigUint {
    decimal.parse().unwrap()
}

#[test]
fn the_cases_have_their_recorded_counts() {
    let mut checked = 0;
    for text in [MAX2, COUNTDOWN] {
        for line in text.lines().filter_map(|line| line.strip_prefix("; expect: ")) {
            let mut parts = line.split(" | ");
            let (size, counts) = parts.next().unwrap().split_once(' ').unwrap();
            let examples: Vec<_> = parts.map(|equation| pair(text, equation)).collect();
            for exact in [true, false] {
                let settings = Settings { exact, ..exactly(size.parse().unwrap()) };
                let top = run(text, &examples, settings).unwrap().levels.pop().unwrap();
                assert_eq!(format!("{} {} {}", top.expressions, top.consistent, top.omega), counts);
                assert!(top.exact && top.low == top.omega && top.high == top.omega);
            }
            checked += 1;
        }
    }
    assert_eq!(checked, 6);
}

#[test]
fn an_input_that_forces_the_output_is_as_good_as_the_pair() {
    let pairs = ["(= (max2 0 1) 1)", "(= (max2 1 0) 1)"].map(|equation| pair(MAX2, equation));
    let inputs = [input(MAX2, &[0, 1]), input(MAX2, &[1, 0])];
    assert_eq!(run(MAX2, &inputs, exactly(6)).unwrap(), run(MAX2, &pairs, exactly(6)).unwrap());
}

/// The reference lists every expression, evaluates it, and gives each to Z3 whole.
#[test]
fn random_problems_have_the_counts_of_brute_force() {
    let constraints = [
        "(>= (f a b) a)",
        "(= (f a b) (f b a))",
        "(=> (< 0 a) (< b (f a (+ b 1))))",
        "(distinct (f 1 2) 0)",
        "(<= (f a a) (+ (abs a) 1))",
    ];
    let rules =
        ["(+ I I)", "(- I I)", "(* 2 I)", "(div I 2)", "(abs I)", "(mod I 3)", "(+ (- I) 1)"];
    let (mut solutions, mut spurious) = (0, 0);
    for seed in 0..25 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let rules: Vec<_> = rules.into_iter().filter(|_| rng.random()).collect();
        let chosen = constraints.iter().filter(|_| rng.random_bool(0.4));
        let text = format!(
            "(set-logic NIA) (synth-fun f ((x Int) (y Int)) Int ((I Int)) ((I Int (x y 1 {}))))
             (declare-var a Int) (declare-var b Int) {} (check-synth)",
            rules.join(" "),
            chosen.map(|constraint| format!("(constraint {constraint})")).collect::<String>(),
        );
        let points: Vec<[i64; 2]> = (0..rng.random_range(0..3))
            .map(|_| [(); 2].map(|()| rng.random_range(-2..3)))
            .collect();
        let examples: Vec<_> = points.iter().map(|point| input(&text, point)).collect();
        let report = run(&text, &examples, exactly(5)).unwrap();

        let (problem, spec, ladder) = parse(&text);
        let variables: Vec<_> = problem.universals.iter().map(|u| u.variable.clone()).collect();
        let (mut everything, mut solver) = (Census::new(&ladder, &[]), Solver::new());
        (0..5).for_each(|_| everything.grow(|_| true, |_| true).unwrap());
        let (mut consistent, mut omega) = (0, 0);
        for (level, reported) in ladder.levels().zip(&report.levels) {
            for body in everything.sample(level, Size(5), usize::MAX, rng) {
                let answer = [spec.targets[0].defined_as(body)];
                let formula = Inliner::with_answers(&answer).inline(&spec.formula());
                let holds = |point: &[i64; 2]| {
                    formula.evaluate(&variables, &point.map(Value::int)) == Some(true.into())
                };
                if points.iter().all(holds) {
                    consistent += 1;
                    omega += u32::from(solver.check_assuming(&[formula.negated()]) == Sat::Sat);
                }
            }
            let found = (number(&reported.consistent), number(&reported.omega), reported.exact);
            assert_eq!(found, (consistent.into(), omega.into(), true), "{text} {points:?}");
        }
        assert!(report.levels.is_sorted_by_key(|level| number(&level.omega)));
        for shown in &report.spurious {
            let definition = format!("(define-fun f ((x Int) (y Int)) Int {})", shown.expression);
            let answer = Document::new(&text).analyze().parse_answer(&definition).unwrap();
            let formula = Inliner::with_answers(&answer.definitions).inline(&spec.formula());
            let value = |variable: &Var| {
                let given = shown.input.iter().find(|given| given.name == variable.name);
                Document::new(&text).analyze().parse_term(given.map_or("0", |g| &g.value)).unwrap()
            };
            let used = formula.free_variables();
            let instance = formula.instantiate(&used, used.iter().map(value));
            assert_eq!(instance.evaluate(&[], &[]), Some(false.into()), "{text} {shown:?}");
        }
        (solutions, spurious) = (solutions + consistent - omega, spurious + omega);
    }
    assert!(solutions > 100 && spurious > 100);
}

#[test]
fn sampled_intervals_hold_the_exact_count() {
    let examples =
        ["(= (max2 0 1) 1)", "(= (max2 1 0) 1)", "(= (max2 2 5) 5)", "(= (max2 3 (- 1)) 3)"];
    let examples = examples.map(|equation| pair(MAX2, equation));
    let truth = number(&run(MAX2, &examples, exactly(10)).unwrap().levels.pop().unwrap().omega);
    let holds = |&seed: &u64| {
        let settings =
            Settings { max_size: Some(10), work: 5_000_000, seed, ..Settings::default() };
        let top = run(MAX2, &examples, settings).unwrap().levels.pop().unwrap();
        assert!(!top.exact && number(&top.high) - number(&top.low) < number(&top.consistent));
        (number(&top.low)..=number(&top.high)).contains(&truth)
    };
    let covered = (0..200).filter(holds).count();
    println!("{covered} of 200 intervals hold the exact count");
    assert!(covered >= 180);
}

#[test]
fn a_larger_budget_reaches_a_larger_size_and_omega_never_falls() {
    let text = format!(
        "(set-logic LIA) (synth-inv inv ((i Int) (n Int))) {}",
        &COUNTDOWN[COUNTDOWN.find("(define-fun pre").unwrap()..]
    );
    let examples = ["(= (inv 2 2) true)", "(= (inv (- 1) 3) false)"].map(|e| pair(&text, e));
    // Z3's effort depends on what its thread did before, so each run gets a new one, as a job does.
    let within = |work| {
        let count = || run(&text, &examples, Settings { work, ..Settings::default() }).unwrap();
        std::thread::scope(|scope| scope.spawn(count).join().unwrap())
    };
    let (small, large) = (within(Settings::QUICK / 30), within(Settings::QUICK));
    assert!(small.max_size < large.max_size);
    assert_eq!(large, within(Settings::QUICK));
    assert_eq!(large.levels.len(), 6);
    assert!(large.levels.is_sorted_by_key(|level| number(&level.omega)));
    let exact = run(
        &text,
        &examples,
        Settings { work: Settings::QUICK, exact: true, ..Settings::default() },
    );
    assert!(exact.unwrap().levels.iter().all(|level| level.exact));
}

#[test]
fn nested_calls_and_quantifiers_are_judged() {
    for (constraint, omega) in [("(= (f (f a)) a)", "4"), ("(forall ((n Int)) (<= (f n) n))", "4")]
    {
        let text = format!(
            "(set-logic LIA) (synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (- I I)))))
             (declare-var a Int) (constraint {constraint}) (check-synth)"
        );
        // x, 1, x - x, x - 1, 1 - x and 1 - 1.
        let top = run(&text, &[], exactly(3)).unwrap().levels.pop().unwrap();
        assert_eq!((top.consistent.as_str(), top.omega.as_str()), ("6", omega), "{constraint}");
        assert!(matches!(run(&text, &[input(&text, &[0])], exactly(3)), Err(Why::Example(1, _))));
    }
}

#[test]
fn what_cannot_be_counted_has_a_reason() {
    let two = "(set-logic LIA) (synth-fun f () Int) (synth-fun g () Int) (check-synth)";
    assert_eq!(run(two, &[], exactly(1)), Err(Why::Targets(2)));
    let unfit = Example::Pair { input: vec![], output: Value::zero(&Sort::Int).unwrap() };
    assert!(matches!(run(MAX2, &[unfit], exactly(1)), Err(Why::Example(1, _))));
    assert!(matches!(run(MAX2, &[], exactly(40)), Err(Why::TooMany(_))));
    let (problem, spec, ladder) = parse(MAX2);
    assert_eq!(estimate(&problem, &spec, &ladder, &[], exactly(9), &|| true), Err(Why::Stopped));
}
