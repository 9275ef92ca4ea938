//! The reduction's contract, against exhaustive search on small Boolean systems.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sygus_lang::{Body, Function, Op, Program, Scope, Sort, Term, Value, Var};

use super::Reduction;
use crate::invariant::oracle::pinned;
use crate::invariant::system::System;
use crate::invariant::trace::{Step, Trace};
use crate::spec::NEXT;

const WIDTH: usize = 4;

/// Builds formulas from a tape of random numbers.
struct Tape(std::vec::IntoIter<usize>);

impl Tape {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next().unwrap_or(0) % bound
    }

    fn term(&mut self, variables: &[Var], depth: u32) -> Term {
        match if depth == 0 { 0 } else { self.below(7) } {
            0..=2 => variables[self.below(variables.len())].term(),
            3 => self.term(variables, depth - 1).negated(),
            n => {
                let operands = [(); 2].map(|()| self.term(variables, depth - 1));
                Term::app([Op::And, Op::Or, Op::Eq][n - 4], operands)
            }
        }
    }

    /// Equations for some of `defined`, and sometimes a guard.
    fn block(&mut self, defined: &[Var], read: &[Var]) -> Term {
        let mut conjuncts = Vec::new();
        for variable in defined {
            match self.below(6) {
                0 | 1 => {}
                2 => conjuncts.push(variable.term().negated()),
                _ => conjuncts.push(variable.term().equals(&self.term(read, 1))),
            }
        }
        if self.below(3) == 0 {
            conjuncts.push(self.term(read, 2));
        }
        Term::and(conjuncts)
    }

    fn system(&mut self) -> System {
        let named = |name: String, scope| Var::new(name, Sort::Bool, scope);
        let state: Vec<Var> =
            (0..WIDTH).map(|n| named(format!("x{n}"), Scope::Parameter)).collect();
        let next: Vec<Var> = state.iter().map(|variable| variable.in_scope(NEXT)).collect();
        let input = [named("input".into(), Scope::Universal)];
        let single = [&state[..], &input].concat();
        let assigned = &next[..WIDTH - self.below(3)];
        let (defined, read) = ([assigned, &input].concat(), [&single, &state, assigned].concat());
        let mut branches: Vec<_> =
            (0..=self.below(2)).map(|_| self.block(&defined, &read)).collect();
        if self.below(2) == 0 {
            let frame = |(next, now): (&Var, &Var)| now.term().equals(&next.term());
            branches.push(Term::and(assigned.iter().zip(&state).map(frame)));
        }
        let post = Term::or([self.block(&input, &single).negated(), self.term(&single, 2)]);
        let formulas = [self.block(&single, &single), Term::or(branches), post];
        let target = Function::new("inv", state.clone(), Sort::Bool, Body::Target);
        System::new(target, state, next, formulas)
    }
}

/// Every row of values for `open` under which `formula` holds, given those of `fixed`.
fn models(formula: &Term, fixed: (&[Var], &[Value]), open: &[Var]) -> Vec<Vec<Value>> {
    let mut program = Program::new(std::slice::from_ref(formula), &[fixed.0, open].concat());
    let row = |bits: u32| (0..open.len()).map(|n| Value::Bool((bits >> n) & 1 == 1)).collect();
    let holds = |row: &Vec<Value>| program.truth(fixed.1.iter().chain(row)) == Some(true);
    (0..1 << open.len()).map(row).filter(holds).collect()
}

/// The reachable states, or a failing run.
fn explore(system: &System) -> Result<Vec<Vec<Value>>, Trace> {
    let System { state, next, inputs, init, trans, post, .. } = system;
    let starts = models(init, (&[], &[]), &[&state[..], inputs].concat());
    let mut runs: Vec<_> = starts.into_iter().map(|row| vec![Step::new(system, row)]).collect();
    let mut reached = BTreeSet::new();
    while let Some(steps) = runs.pop() {
        let last = steps[steps.len() - 1].state.clone();
        if !reached.insert(last.to_vec()) {
            continue;
        }
        if let Some(last_inputs) = models(&post.negated(), (state, &last), inputs).pop() {
            return Err(Trace { steps, last_inputs });
        }
        for row in models(trans, (state, &last), &[&next[..], inputs].concat()) {
            runs.push([&steps[..], &[Step::new(system, row)]].concat());
        }
    }
    Ok(reached.into_iter().collect())
}

/// Whether the states of `system` whose part in `reduced` is among `reached` are an invariant.
fn is_invariant(system: &System, reduced: &System, reached: &[Vec<Value>]) -> bool {
    let cube = |row: &Vec<Value>| Term::and(pinned(&reduced.state, row));
    let inside = Term::or(reached.iter().map(cube));
    let all = [&system.state[..], &system.next, &system.inputs].concat();
    let escapes = Term::or([
        Term::and([system.init.clone(), inside.negated()]),
        Term::and([inside.clone(), system.trans.clone(), system.primed(&inside).negated()]),
        Term::and([inside, system.post.negated()]),
    ]);
    models(&escapes, (&[], &[]), &all).is_empty()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn invariants_and_failing_runs_carry_over(tape in prop::collection::vec(0..840usize, 150)) {
        let system = Tape(tape.into_iter()).system();
        let (reduction, reduced) = Reduction::keeping(&system, &[]);
        let found = explore(&reduced);
        prop_assert_eq!(found.is_ok(), explore(&system).is_ok());
        match found {
            Ok(reached) => prop_assert!(is_invariant(&system, &reduced, &reached)),
            Err(trace) => {
                let lifted = reduction.lift(&reduced, trace);
                prop_assert!(lifted.and_then(|trace| trace.into_evidence(&system)).is_ok());
            }
        }
    }
}
