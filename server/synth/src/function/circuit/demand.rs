//! What the constraints ask of a Boolean function, as a truth table or as an expression.

use sygus_lang::{Function, Op, Program, Scope, Sort, Term, Value, Var};

use super::table::Table;
use crate::job::Job;
use crate::spec::target_calls;

const MOST_INPUTS: usize = 16;
/// The subterms that may be evaluated, over all rows.
const MOST_EVALUATIONS: usize = 1 << 24;
const EVALUATIONS_PER_UNIT: usize = 8;

/// The rows that must be true, and those that must be false. The rest are free.
#[derive(Clone)]
pub(super) struct Demand {
    on: Table,
    off: Table,
}

impl Demand {
    /// There is none unless each conjunct is about one call, and some function meets them all.
    pub(super) fn new(job: &Job, inputs: usize) -> Option<Demand> {
        let mut forbidden = (inputs <= MOST_INPUTS).then(|| vec![[false; 2]; 1 << inputs])?;
        let result = Var::new("result", Sort::Bool, Scope::Internal(0));
        let mut evaluations = 0;
        for conjunct in job.spec.obligations.iter().flat_map(|o| o.formula.operands(Op::And)) {
            let formula = job.spec.guarded(conjunct);
            let [call] = &target_calls(&formula)[..] else { return None };
            let mut variables = formula.free_variables();
            if variables.len() > MOST_INPUTS || variables.iter().any(|v| v.sort != Sort::Bool) {
                return None;
            }
            evaluations += formula.subterms().len() << variables.len();
            if evaluations > MOST_EVALUATIONS || formula.has_quantifier() {
                return None;
            }
            let mut terms = call.children().to_vec();
            terms.push(formula.replace(|term| (term == call).then(|| result.term())));
            variables.insert(0, result.clone());
            let mut program = Program::new(&terms, &variables);
            let truths = [Value::from(false), Value::from(true)];
            for values in 0..1usize << variables.len() {
                program.run((0..variables.len()).map(|at| &truths[values >> at & 1]));
                let truth = |at| program.result(at)?.as_bool();
                if !truth(inputs)? {
                    let bits = (0..inputs).map(|at| Some(usize::from(truth(at)?) << at));
                    forbidden[bits.sum::<Option<usize>>()?][values & 1] = true;
                }
            }
        }
        job.charge((evaluations / EVALUATIONS_PER_UNIT) as u64);
        let [on, off] = [0, 1].map(|value| Table::from_rows(inputs, |row| forbidden[row][value]));
        on.is_disjoint(&off).then_some(Demand { on, off })
    }

    /// The one function that meets it, if no row is free.
    pub(super) fn function(&self) -> Option<&Table> {
        (self.on == !&self.off).then_some(&self.on)
    }

    pub(super) fn admits(&self, function: &Table) -> bool {
        self.on.implies(function) && self.off.is_disjoint(function)
    }

    /// What it asks of a function that chooses between `low` and `high`, if any can do.
    pub(super) fn of_selector(&self, low: &Table, high: &Table) -> Option<Demand> {
        let [on, off] = [low, high].map(|case| case.choose(&self.on, &self.off));
        on.is_disjoint(&off).then_some(Demand { on, off })
    }

    /// Some functions that meet it, those likely to be simple first.
    pub(super) fn completions(&self, inputs: usize) -> Vec<Table> {
        let mut found = Vec::new();
        for demand in [self.ignoring(0..inputs), self.ignoring((0..inputs).rev()), self.clone()] {
            let nearest = (0..inputs).fold(demand.clone(), Demand::spread).on;
            for table in [nearest, !&demand.off, demand.on] {
                if !found.contains(&table) {
                    found.push(table);
                }
            }
        }
        found
    }

    /// Also demands that each of `inputs` in turn be ignored, if it can be.
    fn ignoring(&self, inputs: impl Iterator<Item = usize>) -> Demand {
        inputs.fold(self.clone(), |demand, input| {
            let (on, off) = (demand.on.exists(input), demand.off.exists(input));
            if on.is_disjoint(&off) { Demand { on, off } } else { demand }
        })
    }

    /// Gives each free row the value of its neighbour across `input`.
    fn spread(self, input: usize) -> Demand {
        let Demand { on, off } = &self;
        Demand { on: &on.exists(input) & &!off, off: &off.exists(input) & &!on }
    }
}

/// The expression over its parameters that the only constraint equates with `target`.
pub(super) fn reference(job: &Job, target: &Function) -> Option<Term> {
    let [obligation] = &job.spec.obligations[..] else { return None };
    let (Op::Eq, [left, right]) = obligation.formula.as_app()? else { return None };
    let (call, body) = if left.has_call() { (left, right) } else { (right, left) };
    if body.has_call() || target_calls(call) != std::slice::from_ref(call) {
        return None;
    }
    let arguments: Vec<Var> =
        call.children().iter().map(|a| a.as_var().cloned()).collect::<Option<_>>()?;
    let is_closed = body.free_variables().iter().all(|variable| arguments.contains(variable));
    is_closed.then(|| body.instantiate(&arguments, target.parameters().iter().map(Var::term)))
}
