//! The examples Z, and what it means to agree with them.

use std::cell::Cell;

use rustc_hash::FxHashMap;
use sygus_enumerate::Column;
use sygus_lang::{Body, Function, Kind, Op, Term, Value, Var};

use super::Why;
use super::probe::Probe;
use crate::spec::Spec;

/// The work of reading one value of a column, or of evaluating one node of a probe.
const STEP_WORK: u64 = 40;

/// One element of Z.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Example {
    /// An output that the specification forces the target to have on an input.
    Pair { input: Vec<Value>, output: Value },
    /// Values for the specification's variables. Each constraint that reads no other variable
    /// must be met there.
    Input(Vec<(Var, Value)>),
}

impl Example {
    /// The pair that a term such as `(= (f 0 1) 1)` states, with its sides in either order.
    pub(super) fn from_equation(equation: &Term) -> Option<Example> {
        let equation = equation.inline();
        let (Op::Eq, [left, right]) = equation.as_app()? else { return None };
        let value = |term: &Term| {
            (!term.has_variable() && !term.has_call()).then(|| term.evaluate(&[], &[]))?
        };
        [(left, right), (right, left)].into_iter().find_map(|(call, output)| match call.kind() {
            Kind::Call(function, arguments) if *function.body() == Body::Target => {
                let input = arguments.iter().map(value).collect::<Option<_>>()?;
                Some(Example::Pair { input, output: value(output)? })
            }
            _ => None,
        })
    }
}

/// The examples as a test of a term's values on some inputs.
#[derive(Default)]
pub(super) struct Agreement {
    /// Each point at which an example reads the target.
    pub(super) inputs: Vec<Vec<Value>>,
    positions: FxHashMap<Vec<Value>, usize>,
    outputs: Vec<(usize, Value)>,
    /// Each with the position of every call's input.
    probes: Vec<(Probe, Vec<usize>)>,
}

impl Agreement {
    pub(super) fn new(
        spec: &Spec,
        target: &Function,
        examples: &[Example],
    ) -> Result<Agreement, Why> {
        let mut agreement = Agreement::default();
        for (index, example) in examples.iter().enumerate() {
            match example {
                Example::Pair { input, output } => agreement.add_pair(target, input, output),
                Example::Input(assignment) => agreement.add_input(spec, assignment),
            }
            .map_err(|fault| Why::Example(index + 1, fault))?;
        }
        Ok(agreement)
    }

    /// Whether a term with these values on [`Agreement::inputs`] agrees with every example.
    pub(super) fn holds(&mut self, column: Column<'_>, work: &Cell<u64>) -> bool {
        let charge = |steps: u64| work.set(work.get() + steps * STEP_WORK);
        let gives = |(position, output): &(usize, Value)| {
            charge(1);
            column.value(*position).as_ref() == Some(output)
        };
        let meets = |(probe, positions): &mut (Probe, Vec<usize>)| {
            charge(probe.nodes + positions.len() as u64);
            let results: Option<Vec<Value>> = positions.iter().map(|p| column.value(*p)).collect();
            results.and_then(|results| probe.holds_for(&results)) == Some(true)
        };
        self.outputs.iter().all(gives) && self.probes.iter_mut().all(meets)
    }

    fn add_pair(
        &mut self,
        target: &Function,
        input: &[Value],
        output: &Value,
    ) -> Result<(), &'static str> {
        let sorts = target.parameters().iter().map(|parameter| parameter.sort.clone());
        if !input.iter().map(Value::sort).eq(sorts) || output.sort() != *target.sort() {
            return Err("does not fit the function's signature");
        }
        let position = self.position(input.to_vec());
        self.outputs.push((position, output.clone()));
        Ok(())
    }

    fn add_input(&mut self, spec: &Spec, assignment: &[(Var, Value)]) -> Result<(), &'static str> {
        if assignment.iter().any(|(variable, value)| variable.sort != value.sort()) {
            return Err("gives a variable a value of another sort");
        }
        let (variables, values): (Vec<Var>, Vec<Value>) = assignment.iter().cloned().unzip();
        let guarded = spec.obligations.iter().map(|o| spec.guarded(o.formula.clone()));
        let is_closed =
            |formula: &Term| formula.free_variables().iter().all(|v| variables.contains(v));
        let formula = Term::and(guarded.filter(is_closed));
        let is_opaque =
            |t: &Term| matches!(t.kind(), Kind::Call(f, _) if *f.body() == Body::Uninterpreted);
        if formula.has_quantifier() || formula.subterms().iter().any(is_opaque) {
            return Err(
                "cannot be evaluated: the constraints have a quantifier or a declared function",
            );
        }
        for mut probe in Probe::all(&formula, &variables, &values) {
            let points = probe.points.take().ok_or(
                "does not fix the function's arguments: they need its own result, or divide by zero",
            )?;
            let positions = points.into_iter().map(|point| self.position(point)).collect();
            self.probes.push((probe, positions));
        }
        Ok(())
    }

    fn position(&mut self, input: Vec<Value>) -> usize {
        *self.positions.entry(input).or_insert_with_key(|input| {
            self.inputs.push(input.clone());
            self.inputs.len() - 1
        })
    }
}
