//! A lesson as a quick test of the chosen terms.

use rustc_hash::FxHashMap;
use sygus_lang::{Function, IoExample, Kind, Program, Scope, Sort, Term, Value, Var};

use super::stock::Stock;
use crate::interpreter::Interpreter;
use crate::spec::target_calls;

/// Up to this many calls of predicates, verdicts are remembered in a table.
const TABLED_CALLS: usize = 8;

pub(super) struct Instance {
    /// The positions of the targets that it calls.
    pub(super) targets: Vec<usize>,
    test: Test,
}

enum Test {
    /// The targets are called on fixed points, so only their values there matter.
    Pointwise(Pointwise),
    /// An argument depends on a target's own result.
    Nested(Interpreter),
}

struct Pointwise {
    program: Program,
    /// The target and the point of each call.
    calls: Vec<(usize, usize)>,
    outputs: Vec<Value>,
    /// The verdict for each combination of truth values; empty unless the calls are few predicates.
    table: Vec<Option<Option<bool>>>,
}

impl Instance {
    /// Adds to `stocks` the points at which `formula` calls the `targets`.
    pub(super) fn new(formula: &Term, targets: &[Function], stocks: &mut [Stock]) -> Instance {
        let calls = target_calls(formula);
        let called = |call: &Term| match call.kind() {
            Kind::Call(function, _) => targets.iter().position(|target| target == function),
            _ => None,
        };
        let mut place = |call: &Term| {
            let input = call.children().iter().map(|argument| argument.as_literal().cloned());
            let target = called(call)?;
            Some((target, stocks[target].point(input.collect::<Option<_>>()?)))
        };
        let places = Vec::from_iter(calls.iter().map(&mut place));
        let targets = calls.iter().filter_map(called).collect();
        let Some(places) = places.into_iter().collect::<Option<Vec<_>>>() else {
            let interpreter = Interpreter::new(std::slice::from_ref(formula), &[]);
            return Instance { targets, test: Test::Nested(interpreter) };
        };
        if let (&[(target, point)], Some(example)) = (&places[..], IoExample::of(formula))
            && example.output.is_canonical()
        {
            stocks[target].state(point, example.output);
        }

        let result =
            |(call, n): (&Term, u32)| Var::new("result", call.sort().clone(), Scope::Internal(n));
        let results: Vec<Var> = calls.iter().zip(0..).map(result).collect();
        let mut replacements: FxHashMap<&Term, &Var> = calls.iter().zip(&results).collect();
        let test = formula.replace(|term| replacements.remove(term).map(Var::term));
        let is_tabled =
            calls.len() <= TABLED_CALLS && calls.iter().all(|c| *c.sort() == Sort::Bool);
        let test = Pointwise {
            program: Program::new(&[test], &results),
            calls: places,
            outputs: Vec::new(),
            table: if is_tabled { vec![None; 1 << calls.len()] } else { Vec::new() },
        };
        Instance { targets, test: Test::Pointwise(test) }
    }

    /// Whether it can be decided from columns alone.
    pub(super) fn is_quick(&self, stocks: &[Stock]) -> bool {
        matches!(&self.test, Test::Pointwise(Pointwise { calls, .. })
            if calls.iter().all(|&(target, point)| stocks[target].has_lane(point)))
    }

    /// Whether the chosen terms fail the lesson. They do not if only a solver can tell.
    #[inline]
    pub(super) fn rejects(&mut self, targets: &[Function], stocks: &mut [Stock]) -> bool {
        match &mut self.test {
            Test::Pointwise(test) => test.rejects(stocks),
            Test::Nested(interpreter) => {
                let (before, mut is_undefined) = (interpreter.steps, false);
                interpreter.start(&[]);
                let verdict = interpreter.truth(0, &mut |function, input| {
                    let value = stocks[targets.iter().position(|t| t == function)?].call(input);
                    is_undefined |= value.is_none();
                    value
                });
                stocks[0].spend((interpreter.steps - before) / 2);
                verdict.map_or(is_undefined, |holds| !holds)
            }
        }
    }
}

impl Pointwise {
    #[inline]
    fn rejects(&mut self, stocks: &mut [Stock]) -> bool {
        self.outputs.clear();
        let mut row = 0;
        for &(target, point) in &self.calls {
            let Some(output) = stocks[target].value(point) else { return true };
            row = row << 1 | usize::from(output.as_bool() == Some(true));
            self.outputs.push(output);
        }
        let mut run = || self.program.truth(&self.outputs);
        let verdict = match self.table.get_mut(row) {
            Some(known) => *known.get_or_insert_with(run),
            None => run(),
        };
        verdict == Some(false)
    }
}
