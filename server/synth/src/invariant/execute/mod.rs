//! Runs a relation as if it were a program: finds random values for its unknowns by propagation,
//! a hundred times faster than asking Z3.

mod circuit;

use std::ops::Range;

use rand::Rng;
use rand::seq::SliceRandom;
use sygus_lang::{Int, Op, Sort, Term, Value, Var, grow_stack};

use self::circuit::{Circuit, NodeId};
use crate::dice::Dice;

/// A node that must have this truth value.
type Goal = (NodeId, bool);

/// Branches and guesses allowed in one attempt, beyond one for each unknown.
const FUEL: usize = 64;
const ATTEMPTS: usize = 4;

pub(crate) enum Execution {
    /// Values for the unknowns that make the formula true.
    Found(Vec<Value>),
    Impossible,
    /// No guess worked, or only a solver can evaluate the formula.
    Unsure,
}

pub(crate) struct Executor {
    circuit: Circuit,
    unknowns: Range<NodeId>,
    /// The unknowns, with those that an equation defines last.
    guess_order: Vec<NodeId>,
    fuel: usize,
    is_exhaustive: bool,
}

impl Executor {
    pub(crate) fn new(formula: &Term, given: &[Var], unknown: &[Var]) -> Executor {
        let circuit = Circuit::new(formula, &[given, unknown].concat());
        let unknowns = given.len()..given.len() + unknown.len();
        let mut guess_order: Vec<NodeId> = unknowns.clone().collect();
        guess_order.sort_by_cached_key(|&node| circuit.is_defined_by_equation(node));
        Executor { circuit, unknowns, guess_order, fuel: 0, is_exhaustive: true }
    }

    pub(crate) fn run(&mut self, given: &[Value], dice: &mut Dice) -> Execution {
        self.circuit.undo(0);
        for (node, value) in given.iter().enumerate() {
            self.circuit.assign(node, value.clone());
        }
        let start = self.circuit.mark();
        for _ in 0..ATTEMPTS {
            (self.fuel, self.is_exhaustive) = (FUEL + self.unknowns.len(), true);
            if self.satisfy(vec![(self.circuit.root(), true)], dice) {
                let circuit = &self.circuit;
                let value = |n| circuit.known(n).cloned().or_else(|| dice.value(circuit.sort(n)));
                let values: Option<_> = self.unknowns.clone().map(value).collect();
                return values.map_or(Execution::Unsure, Execution::Found);
            }
            if self.is_exhaustive {
                return Execution::Impossible;
            }
            self.circuit.undo(start);
        }
        Execution::Unsure
    }

    fn satisfy(&mut self, goals: Vec<Goal>, dice: &mut Dice) -> bool {
        let Some(mut goals) = self.propagate(goals) else { return false };
        if goals.is_empty() {
            return true;
        }
        if self.fuel == 0 {
            self.is_exhaustive = false;
            return false;
        }
        self.fuel -= 1;
        let mark = self.circuit.mark();
        let branching = (0..goals.len()).rev().find_map(|i| Some((i, self.cases(goals[i])?)));
        if let Some((index, mut cases)) = branching {
            goals.remove(index);
            cases.shuffle(&mut dice.rng);
            return cases.into_iter().any(|case| {
                self.circuit.undo(mark);
                grow_stack(|| self.satisfy([&goals[..], &case].concat(), dice))
            });
        }
        self.is_exhaustive = false;
        (0..3).any(|_| {
            self.circuit.undo(mark);
            self.guess(&goals, dice) && grow_stack(|| self.satisfy(goals.clone(), dice))
        })
    }

    /// Draws every forced conclusion. Returns the goals still open, or `None` on a conflict.
    fn propagate(&mut self, mut goals: Vec<Goal>) -> Option<Vec<Goal>> {
        loop {
            let (before, mut open) = (self.circuit.assignments(), Vec::new());
            while let Some(goal) = goals.pop() {
                match self.circuit.truth(goal.0) {
                    Some(truth) if truth == goal.1 => {}
                    Some(_) => return None,
                    None if self.decompose(goal, &mut goals) => {}
                    None => open.push(goal),
                }
            }
            open.reverse();
            if open.is_empty() || self.circuit.assignments() == before {
                return Some(open);
            }
            goals = open;
        }
    }

    /// Replaces an undecided goal by what it forces, if it forces anything.
    fn decompose(&mut self, (node, wanted): Goal, goals: &mut Vec<Goal>) -> bool {
        let circuit = &mut self.circuit;
        let Some(op) = circuit.op(node) else { return circuit.force(node, wanted.into()) };
        match (op, wanted, circuit.arguments(node)) {
            (Op::Not, _, &[inner]) => goals.push((inner, !wanted)),
            (Op::And, true, all) | (Op::Or, false, all) => {
                goals.extend(all.iter().rev().map(|&operand| (operand, wanted)));
            }
            (Op::Implies, false, &[premise, then]) => {
                goals.extend([(then, false), (premise, true)])
            }
            (Op::Ite, _, &[test, then, otherwise]) => match circuit.truth(test) {
                Some(truth) => goals.push((if truth { then } else { otherwise }, wanted)),
                None => return false,
            },
            (Op::Eq, _, &[a, b]) => match circuit.known_and_unknown(a, b) {
                Some((Value::Bool(truth), other)) => goals.push((other, truth == wanted)),
                Some((value, other)) => return wanted && circuit.force(other, value),
                None => return false,
            },
            _ => return false,
        }
        true
    }

    /// The ways to meet a disjunctive goal.
    fn cases(&self, (node, wanted): Goal) -> Option<Vec<Vec<Goal>>> {
        let cases = match (self.circuit.op(node)?, wanted, self.circuit.arguments(node)) {
            (Op::Or, true, any) | (Op::And, false, any) => {
                let open = any.iter().filter(|&&operand| self.circuit.known(operand).is_none());
                open.map(|&operand| vec![(operand, wanted)]).collect()
            }
            (Op::Implies, true, &[premise, then]) => {
                vec![vec![(premise, false)], vec![(then, true), (premise, true)]]
            }
            (Op::Ite, _, &[test, then, otherwise]) => {
                vec![vec![(then, wanted), (test, true)], vec![(otherwise, wanted), (test, false)]]
            }
            _ => return None,
        };
        Some(cases)
    }

    /// Gives one more unknown a value: near a bound that it must meet, or else at random.
    fn guess(&mut self, goals: &[Goal], dice: &mut Dice) -> bool {
        let first = dice.rng.random_range(0..goals.len());
        if goals[first..].iter().chain(&goals[..first]).any(|&goal| self.meet_bound(goal, dice)) {
            return true;
        }
        let open = self.guess_order.iter().find(|&&node| self.circuit.known(node).is_none());
        let guess = open.and_then(|&node| Some((node, dice.value(self.circuit.sort(node))?)));
        guess.is_some_and(|(node, value)| self.circuit.force(node, value))
    }

    fn meet_bound(&mut self, (node, wanted): Goal, dice: &mut Dice) -> bool {
        let (low, high, strict) = match (self.circuit.op(node), self.circuit.arguments(node)) {
            (Some(Op::Le), &[a, b]) | (Some(Op::Ge), &[b, a]) => (a, b, false),
            (Some(Op::Lt), &[a, b]) | (Some(Op::Gt), &[b, a]) => (a, b, true),
            _ => return false,
        };
        if *self.circuit.sort(low) != Sort::Int {
            return false;
        }
        let Some((Value::Int(bound), other)) = self.circuit.known_and_unknown(low, high) else {
            return false;
        };
        let gap = dice.magnitude() + i64::from(strict == wanted);
        let offset = Int::from(if (other == high) == wanted { gap } else { -gap });
        self.circuit.force(other, (&bound + &offset).into())
    }
}
