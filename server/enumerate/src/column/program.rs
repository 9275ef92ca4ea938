//! One production as straight-line code over columns.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Sort, Term, Value, Var, apply_partial};

use super::kernel::Kernel;
use super::layout::{Layout, irregularity, is_regular};
use super::pool::Pool;
use super::strings;

/// What one call of the reference evaluator adds to the work done.
const EXACT_WORK: u64 = 100;

/// A template with its calls inlined. Most have a single step.
pub(super) struct Program {
    examples: usize,
    /// The columns of leaves and of results. A step's result lies after all that it reads.
    registers: Vec<u64>,
    steps: Vec<Step>,
    result: Source,
    /// Room for the operands of one lane.
    values: Vec<Option<Value>>,
}

#[derive(Clone)]
enum Source {
    Argument(usize),
    Register(Range<usize>),
}

#[derive(Clone)]
struct Operand {
    source: Source,
    layout: Layout,
}

struct Step {
    op: Op,
    kernel: Option<Kernel>,
    operands: Vec<Operand>,
    /// Whether it is on strings and integers alone, with no more operands than `strings` reads.
    is_on_strings: bool,
    sort: Sort,
    out: Range<usize>,
}

impl Program {
    /// `inputs` are the columns of `parameters`. Any other variable is undefined, as are
    /// quantifiers and calls of unknown functions.
    #[cold]
    pub(super) fn compile(
        template: &Term,
        parameters: &[Var],
        inputs: &[Vec<u64>],
        examples: usize,
        pool: &mut Pool,
    ) -> Program {
        let result = Source::Register(0..0);
        let mut program =
            Program { examples, registers: vec![], steps: vec![], result, values: vec![] };
        let mut compiled: FxHashMap<Term, Operand> = FxHashMap::default();
        for term in template.inline().subterms() {
            let layout = Layout::of(term.sort());
            let parameter = term.as_var().and_then(|v| parameters.iter().position(|p| p == v));
            program.result = if let Some(argument) = term.as_hole() {
                Source::Argument(argument)
            } else if let Some(parameter) = parameter {
                Source::Register(program.register(&inputs[parameter]))
            } else if let Some((op, children)) = term.as_app() {
                let operands = children.iter().map(|child| compiled[child].clone()).collect();
                program.application(op, operands, &term)
            } else {
                let word = pool.encode(term.as_literal());
                Source::Register(program.register(&layout.column((0..examples).map(|_| word))))
            };
            compiled.insert(term, Operand { source: program.result.clone(), layout });
        }
        if let Source::Argument(_) = program.result {
            // A call that only returns an argument: make room for a copy.
            program.registers = vec![0; Layout::of(template.sort()).width(examples)];
        }
        program
    }

    fn register(&mut self, column: &[u64]) -> Range<usize> {
        self.registers.extend_from_slice(column);
        self.registers.len() - column.len()..self.registers.len()
    }

    /// Adds the steps for `term`. Kernels are binary, so a longer sum or conjunction is a chain.
    fn application(&mut self, op: Op, mut operands: Vec<Operand>, term: &Term) -> Source {
        use Op::*;
        if operands.len() > 2
            && matches!(
                op,
                And | Or
                    | Xor
                    | Add
                    | Sub
                    | Mul
                    | Div
                    | BvAnd
                    | BvOr
                    | BvXor
                    | BvAdd
                    | BvMul
                    | StrConcat
            )
        {
            let rest = operands.split_off(1);
            let Operand { source, layout } = operands.remove(0);
            return rest.into_iter().fold(source, |source, next| {
                self.application(op, vec![Operand { source, layout }, next], term)
            });
        }
        let last = term.children().last();
        let kernel = last.and_then(|last| Kernel::choose(op, operands.len(), last.sort()));
        let sort = term.sort().clone();
        let out = self.register(&vec![0; Layout::of(&sort).width(self.examples)]);
        let is_plain = |child: &Term| matches!(child.sort(), Sort::String | Sort::Int);
        let arities = if matches!(op, Eq | Distinct | StrConcat) { 2..=2 } else { 1..=3 };
        let is_on_strings =
            arities.contains(&operands.len()) && term.children().iter().all(is_plain);
        self.steps.push(Step { op, kernel, is_on_strings, operands, sort, out: out.clone() });
        Source::Register(out)
    }

    #[inline(always)]
    pub(super) fn run<'a>(
        &mut self,
        argument: impl Fn(usize) -> &'a [u64],
        pool: &mut Pool,
    ) -> &[u64] {
        pool.work += ((self.steps.len() + 1) * (16 + self.examples)) as u64;
        for step in &self.steps {
            let (earlier, later) = self.registers.split_at_mut(step.out.start);
            let out = &mut later[..step.out.len()];
            let operand = |index: usize| match &step.operands[index].source {
                Source::Argument(index) => argument(*index),
                Source::Register(range) => &earlier[range.clone()],
            };
            let exact = |lane| step.exact(&operand, lane, &mut self.values, pool);
            let is_done = match step.kernel {
                Some(kernel) => kernel.run(step.operands.len(), operand, out, exact),
                None => false,
            };
            if !is_done {
                step.by_lane(self.examples, &operand, out, &mut self.values, pool);
            }
        }
        match &self.result {
            Source::Register(range) => &self.registers[range.clone()],
            Source::Argument(index) => {
                self.registers.copy_from_slice(argument(*index));
                &self.registers
            }
        }
    }

    /// Runs the program with argument `varying` taken from each of `count` columns that lie end to
    /// end in `run`, and appends the results to `out`. It may stop early, and tells how many it did.
    #[inline(always)]
    pub(super) fn run_along<'a>(
        &mut self,
        argument: impl Fn(usize) -> &'a [u64],
        (varying, run, count): (usize, &'a [u64], usize),
        out: &mut Vec<u64>,
        pool: &mut Pool,
    ) -> usize {
        let (step, kernel) = match (&self.steps[..], &self.result) {
            ([step @ Step { kernel: Some(kernel), .. }], Source::Register(result))
                if *result == step.out && self.examples > 0 =>
            {
                (step, *kernel)
            }
            _ => {
                out.extend_from_slice(self.run(argument, pool));
                return 1;
            }
        };
        pool.work += (count * 2 * (16 + self.examples)) as u64;
        let (arity, start) = (step.operands.len(), out.len());
        let sources = [0, 1, 2].map(|index| &step.operands[index.min(arity - 1)].source);
        let fixed = sources.map(|source| match source {
            Source::Argument(index) if *index == varying => None,
            Source::Argument(index) => Some(argument(*index)),
            Source::Register(range) => Some(&self.registers[range.clone()]),
        });
        out.resize(start + count * step.out.len(), 0);
        let width = run.len() / count;
        for (position, out) in out[start..].chunks_exact_mut(step.out.len()).enumerate() {
            let column = &run[position * width..][..width];
            let operand = |index: usize| fixed[index].unwrap_or(column);
            let exact = |lane| step.exact(&operand, lane, &mut self.values, pool);
            if !kernel.run(arity, operand, out, exact) {
                step.by_lane(self.examples, &operand, out, &mut self.values, pool);
            }
        }
        count
    }
}

impl Step {
    /// Fills `out` one example at a time.
    #[inline(never)]
    fn by_lane<'a>(
        &self,
        examples: usize,
        operand: &dyn Fn(usize) -> &'a [u64],
        out: &mut [u64],
        values: &mut Vec<Option<Value>>,
        pool: &mut Pool,
    ) {
        let layout = Layout::of(&self.sort);
        let columns =
            self.is_on_strings.then(|| [0, 1, 2].map(|i| operand(i.min(self.operands.len() - 1))));
        for lane in 0..examples {
            let words = columns.map(|columns| columns.map(|column| column[lane]));
            let word = words
                .filter(|words| words.iter().all(|&word| is_regular(irregularity(word))))
                .and_then(|words| strings::apply(self.op, words, &mut pool.texts))
                .unwrap_or_else(|| self.exact(operand, lane, values, pool));
            layout.set(out, lane, word);
        }
    }

    /// The lane word of the result on one example, by the reference evaluator.
    #[inline(never)]
    fn exact<'a>(
        &self,
        operand: &dyn Fn(usize) -> &'a [u64],
        lane: usize,
        values: &mut Vec<Option<Value>>,
        pool: &mut Pool,
    ) -> u64 {
        pool.work += EXACT_WORK;
        values.clear();
        for (index, Operand { layout, .. }) in self.operands.iter().enumerate() {
            values.push(pool.decode(*layout, layout.get(operand(index), lane)));
        }
        let result = apply_partial(self.op, values.len(), |i| values[i].as_ref(), &self.sort);
        pool.encode(result.as_ref())
    }
}
