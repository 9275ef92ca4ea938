//! Making up examples, with random choices that are independent of any search.

use rand::Rng;
use rand::seq::SliceRandom;
use sygus_lang::{Problem, Term, Value, Var};
use sygus_smt::{Sat, Solver};

use super::examples::{Agreement, Example};
use crate::dice::Dice;
use crate::invariant::System;
use crate::spec::Spec;

/// A problem may force fewer outputs than are wanted. This many misses in a row end the hunt.
const MISSES: usize = 12;
/// The most steps from an initial state, or back from a violation.
const LONGEST_WALK: usize = 4;
const EFFORT: u32 = 50_000;

/// Adds to `examples` until there are `wanted`, or no more turn up.
pub(crate) fn gather(
    problem: &Problem,
    spec: &Spec,
    examples: &mut Vec<Example>,
    wanted: usize,
    seed: u64,
    should_stop: &dyn Fn() -> bool,
) {
    let [target] = &spec.targets[..] else { return };
    let (system, variables) = (System::of(problem, spec), spec.formula().free_variables());
    let is_unguarded = spec.assumption.as_bool() == Some(true);
    let mut stated = (spec.obligations.iter().filter(|_| is_unguarded))
        .filter_map(|obligation| Example::from_equation(&obligation.formula));
    let solver = Solver::new().with_effort(EFFORT);
    let mut sampler = Sampler { solver, dice: Dice::new(seed, problem.literals()) };
    let (mut misses, mut is_good) = (0, false);
    while examples.len() < wanted && misses < MISSES && !should_stop() {
        is_good = !is_good;
        let found = match &system {
            Some(system) => sampler.state(system, is_good),
            None => stated.next().or_else(|| sampler.input(spec, &variables)),
        };
        let is_usable = |example: &Example| {
            !examples.contains(example)
                && Agreement::new(spec, target, std::slice::from_ref(example)).is_ok()
        };
        let found = found.filter(is_usable);
        misses = if found.is_some() { 0 } else { misses + 1 };
        examples.extend(found);
    }
}

struct Sampler {
    solver: Solver,
    dice: Dice,
}

impl Sampler {
    /// A reachable state, or one that reaches a violation.
    fn state(&mut self, system: &System, is_good: bool) -> Option<Example> {
        let System { state, next, init, trans, post, .. } = system;
        let (start, from, to) =
            if is_good { (init.clone(), state, next) } else { (post.negated(), next, state) };
        let mut input = self.model(start, state)?;
        for _ in 0..self.dice.rng.random_range(0..=LONGEST_WALK) {
            let step = trans.instantiate(from, input.iter().cloned().map(Term::literal));
            let Some(neighbour) = self.model(step, to) else { break };
            input = neighbour;
        }
        Some(Example::Pair { input, output: is_good.into() })
    }

    fn input(&mut self, spec: &Spec, variables: &[Var]) -> Option<Example> {
        let values = self.model(spec.assumption.clone(), variables)?;
        Some(Example::Input(variables.iter().cloned().zip(values).collect()))
    }

    /// Values under which `formula` holds, some of them random.
    fn model(&mut self, formula: Term, variables: &[Var]) -> Option<Vec<Value>> {
        let wish = |v: &Var| Some(v.term().equals(&Term::literal(self.dice.value(&v.sort)?)));
        let mut query: Vec<Term> = variables.iter().filter_map(wish).collect();
        query.shuffle(&mut self.dice.rng);
        query.insert(0, formula);
        loop {
            match self.solver.check_assuming(&query) {
                Sat::Sat => return self.solver.values(variables),
                Sat::Unsat if query.len() > 1 => query.truncate(query.len().div_ceil(2)),
                Sat::Unsat | Sat::Unknown(_) => return None,
            }
        }
    }
}
