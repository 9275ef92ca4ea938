//! The last word on whether a term is a rival.

use std::slice;

use sygus_enumerate::derives;
use sygus_events::Ambiguity;
use sygus_lang::{Function, IoExample, Problem, Program, Target, Term, Value};

use crate::wire;

/// The nodes that may be evaluated in all trials together.
const WORK: u64 = 20_000_000;

pub(super) struct Trial<'a> {
    target: &'a Target,
    examples: &'a [IoExample],
    /// Inputs, the likeliest first, with what the answer returns.
    probes: Vec<(Vec<Value>, Value)>,
    largest: u32,
    must_be_linear: bool,
    work: u64,
}

impl<'a> Trial<'a> {
    /// Nothing if the answer has a value on none of the `probes`.
    pub(super) fn new(
        problem: &'a Problem,
        answer: &Function,
        examples: &'a [IoExample],
        probes: Vec<Vec<Value>>,
        largest: u32,
    ) -> Option<Trial<'a>> {
        let target = problem.targets.first()?;
        let mut program = Program::new(slice::from_ref(answer.definition()?), answer.parameters());
        let run = |input: Vec<Value>| program.value(&input).map(|output| (input, output));
        let probes: Vec<_> = probes.into_iter().filter_map(run).collect();
        let must_be_linear = target.grammar.is_none() && problem.is_linear();
        let trial = Trial { target, examples, probes, largest, must_be_linear, work: 0 };
        (!trial.probes.is_empty()).then_some(trial)
    }

    pub(super) fn probes(&self) -> impl Iterator<Item = (&Vec<Value>, &Value)> {
        self.probes.iter().map(|(input, output)| (input, output))
    }

    /// Counts evaluated nodes, and says whether they were within the budget.
    pub(super) fn afford(&mut self, nodes: u64) -> bool {
        self.work += nodes;
        self.work <= WORK
    }

    /// The first probe on which `body` differs from the answer, if it is a small answer itself.
    pub(super) fn judge(&mut self, body: &Term) -> Option<Ambiguity> {
        let (function, size) = (&self.target.function, u64::from(body.size()));
        // Compiling and parsing it cost as much as many runs.
        let is_allowed = body.size() <= self.largest
            && self.afford(20 * size)
            && !(self.must_be_linear && body.is_nonlinear())
            && derives(self.target, body);
        let mut program =
            is_allowed.then(|| Program::new(slice::from_ref(body), function.parameters()))?;
        for IoExample { input, output, .. } in self.examples {
            if !self.afford(size) || program.value(input)? != *output {
                return None;
            }
        }
        self.probes().find_map(|(input, output)| {
            let differs = |other: &Value| other != output && other.is_canonical();
            let other = program.value(input).filter(differs)?;
            Some(Ambiguity {
                input: wire::bindings(function.parameters(), input),
                output: output.to_string(),
                rival: wire::definition(&function.defined_as(body.clone())),
                rival_output: other.to_string(),
            })
        })
    }
}
