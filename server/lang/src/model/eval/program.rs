//! Terms flattened into straight-line code, to be evaluated on many inputs.

use rustc_hash::FxHashMap;

use super::words::WordCode;
use super::{apply_partial, regex};
use crate::model::{Inliner, Kind, Op, Sort, Term, Value, Var};

/// Some terms as functions of some variables.
///
/// ```
/// use sygus_lang::{Op, Program, Scope, Sort, Term, Value, Var};
///
/// let x = Var::new("x", Sort::Int, Scope::Parameter);
/// let remainder = Term::app(Op::Mod, [Term::int(-7), x.term()]);
/// let mut program = Program::new(&[remainder], &[x]);
/// assert_eq!(program.value(&[Value::int(3)]), Some(Value::int(2)));
/// assert_eq!(program.value(&[Value::int(0)]), None);
/// ```
#[derive(Clone, Debug)]
pub struct Program {
    /// The inputs come first.
    registers: Vec<Option<Value>>,
    inputs: usize,
    steps: Vec<Step>,
    results: Vec<(usize, Sort)>,
    words: Option<WordCode>,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) op: Op,
    pub(super) arguments: Box<[usize]>,
    sort: Sort,
    pub(super) result: usize,
}

impl Program {
    /// Compiles `terms`. A variable that is not among `inputs` is undefined.
    pub fn new(terms: &[Term], inputs: &[Var]) -> Program {
        let mut inliner = Inliner::default();
        let terms: Vec<Term> = terms.iter().map(|term| inliner.inline(term)).collect();
        let mut places: FxHashMap<Term, usize> = inputs.iter().map(Var::term).zip(0..).collect();
        let (mut registers, mut steps) = (vec![None; inputs.len()], Vec::new());
        for term in Term::subterms_of(&terms) {
            if places.contains_key(&term) {
                continue;
            }
            let result = registers.len();
            registers.push(term.as_literal().cloned());
            if let Kind::App(op, arguments) = term.kind() {
                let arguments = arguments.iter().map(|argument| places[argument]).collect();
                steps.push(Step { op: *op, arguments, sort: term.sort().clone(), result });
            }
            places.insert(term, result);
        }
        let results = terms.iter().map(|term| (places[term], term.sort().clone())).collect();
        let words = WordCode::compile(&registers, &steps);
        Program { registers, inputs: inputs.len(), steps, results, words }
    }

    /// Evaluates every term, given one value for each input. Read them with [`Program::result`].
    pub fn run<'a>(&mut self, inputs: impl IntoIterator<Item = &'a Value>) {
        for (register, input) in self.registers[..self.inputs].iter_mut().zip(inputs) {
            *register = Some(input.clone());
        }
        if let Some(words) = &mut self.words
            && words.run(&self.registers[..self.inputs]).is_some()
        {
            for (register, sort) in &self.results {
                self.registers[*register] = words.value(*register, sort);
            }
            return;
        }
        for step in &self.steps {
            let argument = |index: usize| self.registers[step.arguments[index]].as_ref();
            self.registers[step.result] = match step.op {
                Op::StrInRe | Op::StrReplaceRe | Op::StrReplaceReAll => {
                    regex::apply(step, &self.steps, &self.registers)
                }
                op => apply_partial(op, step.arguments.len(), argument, &step.sort),
            };
        }
    }

    /// The value of the term at `index` in the last run.
    #[inline]
    pub fn result(&self, index: usize) -> Option<&Value> {
        self.registers[self.results[index].0].as_ref()
    }

    /// Runs the program and gives the first term's value.
    pub fn value<'a>(&mut self, inputs: impl IntoIterator<Item = &'a Value>) -> Option<Value> {
        self.run(inputs);
        self.result(0).cloned()
    }

    /// Runs the program and gives the first term's truth value.
    pub fn truth<'a>(&mut self, inputs: impl IntoIterator<Item = &'a Value>) -> Option<bool> {
        self.value(inputs)?.as_bool()
    }
}

impl Term {
    /// The term's value when `variables` have `values`. For many inputs, keep a [`Program`].
    pub fn evaluate(&self, variables: &[Var], values: &[Value]) -> Option<Value> {
        let run = || Program::new(std::slice::from_ref(self), variables).value(values);
        self.as_literal().cloned().or_else(run)
    }
}
