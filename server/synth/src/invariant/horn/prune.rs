//! Drops the parts of each predicate's definition that the clauses do not need.

use sygus_lang::{Function, Op, Term};
use sygus_smt::{Sat, Solver, effort_spent};

use super::clauses::{Atom, Clause};
use crate::normal::join;

/// Z3's units of effort for one attempt, and for all of them.
const EFFORT: u32 = 50_000;
const BUDGET: u64 = 500_000;
/// Bounds the terms that are built, which Z3's effort does not count.
const ATTEMPTS: usize = 200;
/// How many levels of `and` and `or` are opened.
const DEPTH: usize = 3;

/// `bodies`, which solve `clauses`, with fewer operands of `and` and `or` where they still do.
pub(super) fn pruned(predicates: &[Function], clauses: &[Clause], bodies: Vec<Term>) -> Vec<Term> {
    let solver = Solver::new().with_effort(EFFORT);
    let end = effort_spent() + BUDGET;
    let mut pruner = Pruner { predicates, clauses, bodies, solver, end, attempts: 0 };
    for predicate in 0..predicates.len() {
        let body = pruner.bodies[predicate].clone();
        pruner.bodies[predicate] = pruner.shrink(predicate, &body, &|whole| whole, DEPTH);
    }
    pruner.bodies
}

struct Pruner<'a> {
    predicates: &'a [Function],
    clauses: &'a [Clause],
    bodies: Vec<Term>,
    solver: Solver,
    end: u64,
    attempts: usize,
}

impl Pruner<'_> {
    /// A smaller `part`, which `around` makes into the predicate's body.
    fn shrink(
        &mut self,
        predicate: usize,
        part: &Term,
        around: &dyn Fn(Term) -> Term,
        depth: usize,
    ) -> Term {
        let op = match part.as_app() {
            _ if depth == 0 => return part.clone(),
            Some((op @ (Op::And | Op::Or), _)) => op,
            _ if depth == DEPTH => Op::And,
            _ => return part.clone(),
        };
        let mut operands = part.operands(op);
        for at in (0..operands.len()).rev() {
            if self.attempts >= ATTEMPTS || effort_spent() >= self.end {
                break;
            }
            let with = |new: Term| {
                around(join(op, [&operands[..at], &[new], &operands[at + 1..]].concat()))
            };
            if self.solves(predicate, &with(join(op, Vec::new()))) {
                operands.remove(at);
            } else {
                operands[at] = self.shrink(predicate, &operands[at], &with, depth - 1);
            }
        }
        join(op, operands)
    }

    /// Whether the clauses still hold if `predicate` is defined as `body`.
    fn solves(&mut self, predicate: usize, body: &Term) -> bool {
        self.attempts += 1;
        let meaning = |atom: &Atom| {
            let own = if atom.predicate == predicate { body } else { &self.bodies[atom.predicate] };
            own.instantiate(self.predicates[atom.predicate].parameters(), atom.arguments.clone())
        };
        let is_affected = |clause: &&Clause| {
            clause.body.iter().chain(&clause.head).any(|atom| atom.predicate == predicate)
        };
        let failures = self.clauses.iter().filter(is_affected).map(|clause| {
            let (premise, conclusion) = clause.sides(meaning);
            Term::and([premise, conclusion.negated()])
        });
        let failure = Term::or(failures);
        self.solver.push();
        self.solver.assert(&failure);
        let verdict = self.solver.check();
        self.solver.pop();
        verdict == Sat::Unsat
    }
}
