use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use sygus_lang::{Document, Op, Program, Scope, Sort, Term, Value, Var};

use super::{normal_form, written_size};
use crate::dice::Dice;

const PARAMETERS: &str = "((x Int) (y Int) (z Int) (r Real) (s Real) (a Bool) (b Bool) (c Bool))";

fn parse(formula: &str) -> Term {
    let source = format!(
        "(set-logic ALL) (synth-fun f {PARAMETERS} Bool) (define-fun f.candidate {PARAMETERS} Bool {formula})"
    );
    let analysis = Document::new(&source).analyze();
    let problem = analysis.problem().unwrap_or_else(|| panic!("{analysis:?}"));
    problem.candidate_answer().definitions[0].definition().unwrap().clone()
}

#[test]
fn formulas_are_spelled_plainly() {
    for (given, plain) in [
        ("(not (>= (+ x (* (- 1) y)) 1))", "(<= x y)"),
        ("(<= (+ x 1) (+ z y))", "(< x (+ y z))"),
        ("(>= (* 4 x) (+ (* 6 y) (- 1)))", "(<= (* 3 y) (* 2 x))"),
        ("(> x (- 1))", "(>= x 0)"),
        ("(not (= (* 2 x) 1))", "true"),
        ("(and (<= x y) (not (< x y)))", "(= x y)"),
        ("(or (< x 7) (= 7 x))", "(<= x 7)"),
        ("(< (- (* 2.0 r) 1.0) 0.0)", "(< r 0.5)"),
        ("(= (- (* x (+ x 1)) x y) 0)", "(= y (* x x))"),
        ("(or (not a) (not (<= x 0)))", "(=> a (> x 0))"),
        ("(or (not (= x 0)) (= y 0))", "(=> (= x 0) (= y 0))"),
        ("(and (or (not a) (< x y)) (or (not a) b))", "(=> a (and (< x y) b))"),
        ("(and (or (not a) b) (or a (not b)))", "(= a b)"),
        ("(and (not a) (not b) (not c))", "(not (or a b c))"),
        ("(= (mod (+ x (* (- 1) y)) 2) 0)", "(= (mod (- x y) 2) 0)"),
    ] {
        assert_eq!(normal_form(&parse(given)).to_string(), plain, "{given}");
    }
}

/// Draws terms over few variables and small constants, so that their parts often interact.
pub(crate) struct Generator {
    pub(crate) rng: SmallRng,
    pub(crate) variables: Vec<Var>,
    pub(crate) numbers: Vec<Sort>,
    pub(crate) is_linear: bool,
}

impl Generator {
    pub(crate) fn term(&mut self, sort: &Sort, depth: u32) -> Term {
        if depth == 0 || self.rng.random_ratio(1, if *sort == Sort::Bool { 8 } else { 2 }) {
            let mut variables = self.variables.clone();
            variables.retain(|variable| variable.sort == *sort);
            let variable = variables.choose(&mut self.rng).map(Var::term);
            return variable
                .filter(|_| self.rng.random_ratio(3, 4))
                .unwrap_or_else(|| self.constant(sort));
        }
        use Op::*;
        let ops: &[Op] = match sort {
            Sort::Bool => {
                &[And, And, And, Or, Or, Or, Not, Implies, Ite, Eq, Distinct, Le, Lt, Ge, Gt]
            }
            _ => &[Add, Sub, Neg, Mul, Ite],
        };
        let op = *ops.choose(&mut self.rng).unwrap();
        let number = self.numbers.choose(&mut self.rng).unwrap().clone();
        let count = if self.rng.random_ratio(1, 4) { 3 } else { 2 };
        let sorts = match op {
            Not | Neg => vec![sort.clone()],
            Ite => vec![Sort::Bool, sort.clone(), sort.clone()],
            Mul if self.is_linear => {
                return Term::app(Mul, [self.constant(sort), self.term(sort, depth - 1)]);
            }
            Eq | Distinct if self.rng.random_ratio(1, 4) => vec![Sort::Bool; 2],
            Eq | Distinct | Le | Lt | Ge | Gt => vec![number; count],
            _ => vec![sort.clone(); count],
        };
        Term::app(op, sorts.iter().map(|sort| self.term(sort, depth - 1)).collect::<Vec<_>>())
    }

    fn constant(&mut self, sort: &Sort) -> Term {
        let n: i64 = self.rng.random_range(-3..=3);
        Term::literal(match sort {
            Sort::Bool => (n > 0).into(),
            Sort::Int => Value::int(n),
            _ => Value::real((n.into(), self.rng.random_range(1..=3).into())),
        })
    }
}

#[test]
fn the_normal_form_means_the_same_and_is_no_larger() {
    let sorts = [Sort::Int, Sort::Int, Sort::Real, Sort::Real, Sort::Bool, Sort::Bool, Sort::Bool];
    let named = |(at, sort)| Var::new(format!("v{at}"), sort, Scope::Parameter);
    let variables: Vec<Var> = sorts.into_iter().enumerate().map(named).collect();
    let mut dice = Dice::new(0, Vec::new());
    dice.scale = 4;
    let is_linear = |term: &Term| !term.is_nonlinear();
    for seed in 0..4000 {
        let mut generator = Generator {
            rng: SmallRng::seed_from_u64(seed),
            variables: variables.iter().step_by(1 + seed as usize % 2).cloned().collect(),
            numbers: vec![if seed % 3 == 0 { Sort::Real } else { Sort::Int }],
            is_linear: seed % 5 > 0,
        };
        let given = generator.term(&Sort::Bool, 2 + seed as u32 % 7 / 2);
        let normal = normal_form(&given);
        assert!(written_size(&normal) <= written_size(&given), "{given} grew to {normal}");
        assert!(is_linear(&normal) || !is_linear(&given), "{given} became {normal}");
        let mut program = Program::new(&[given.equals(&normal)], &variables);
        for _ in 0..30 {
            let values: Vec<_> = variables.iter().map(|v| dice.value(&v.sort).unwrap()).collect();
            assert_eq!(program.truth(&values), Some(true), "{given} became {normal}: {values:?}");
        }
    }
}

#[test]
fn deep_and_shared_terms_are_safe() {
    let x = Var::new("x", Sort::Int, Scope::Parameter).term();
    let squared = (0..200).fold(x.clone(), |term, _| Term::app(Op::Mul, [term.clone(), term]));
    assert_eq!(normal_form(&squared), squared);
    let negated = (0..500).fold(x.clone(), |term, _| Term::app(Op::Neg, [term]));
    assert_eq!(normal_form(&negated), x);
}
