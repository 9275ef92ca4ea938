//! The teacher's questions to Z3.

use rustc_hash::FxHashMap;
use sygus_lang::{Body, Function, Inliner, Kind, Op, Term};
use sygus_smt::{Sat, Solver, effort_spent};

use super::{Failure, Teacher};
use crate::weights::Weighing;

const QUICK_EFFORT: u32 = 200_000;
const FULL_EFFORT: u32 = 20_000_000;
/// The work of a check that Z3 does not count.
const CHECK: u64 = 1_000;

/// Starts Z3 when it is first asked.
#[derive(Default)]
pub(super) struct Prover {
    quick: Option<Solver>,
    /// The solver with preprocessing, if the last check needed one.
    thorough: Option<Solver>,
}

impl Prover {
    /// The result, and the solver that has the model.
    pub(super) fn check(&mut self, formula: &Term, work: &mut u64) -> (Sat, &Solver) {
        let quick = self.quick.get_or_insert_default();
        quick.set_effort(Some(QUICK_EFFORT));
        let before = effort_spent();
        let mut result = quick.check_assuming(std::slice::from_ref(formula));
        self.thorough = matches!(result, Sat::Unknown(_)).then(Solver::one_shot);
        if let Some(thorough) = &mut self.thorough {
            thorough.set_effort(Some(FULL_EFFORT));
            thorough.assert(formula);
            result = thorough.check();
        }
        *work += CHECK + 2 * effort_spent().saturating_sub(before);
        (result, self.thorough.as_ref().unwrap_or(quick))
    }
}

impl Teacher<'_> {
    /// Whether Z3 proves the `open` goals.
    pub(super) fn prove(
        &mut self,
        open: &[usize],
        definitions: &[Function],
        weighing: &Weighing,
    ) -> Result<bool, Failure> {
        let Some(&first) = open.first() else { return Ok(true) };
        let inliner = &mut Inliner::with_answers(definitions);
        let claim = |&goal: &usize| weighing.apply(&inliner.inline(&self.goals[goal]));
        let claims: Vec<Term> = open.iter().map(claim).collect();
        let all = Term::and(claims.iter().cloned());
        let (result, model) = self.prover.check(&all.negated(), &mut self.work);
        if result != Sat::Sat {
            return Ok(result == Sat::Unsat);
        }
        let is_false = |claim: &Term| open.len() == 1 || model.value(claim) == Some(false.into());
        Err(Failure {
            goal: claims.iter().position(is_false).map_or(first, |position| open[position]),
            input: model.values(&self.variables),
            declared: declared_functions(&all, model),
        })
    }
}

/// A table for each declared function, which agrees with the model on the calls in `formula`.
fn declared_functions(formula: &Term, model: &Solver) -> Vec<Function> {
    let mut tables: FxHashMap<Function, Term> = FxHashMap::default();
    let literal = |term: &Term| model.value(term).map(Term::literal);
    for call in formula.subterms() {
        let Kind::Call(function, arguments) = call.kind() else { continue };
        let parameters = function.parameters().iter().zip(arguments);
        let row =
            parameters.map(|(parameter, given)| Some(parameter.term().equals(&literal(given)?)));
        if *function.body() == Body::Uninterpreted
            && let Some((row, output)) = row.collect::<Option<Vec<_>>>().zip(literal(&call))
        {
            let table = tables.entry(function.clone()).or_insert(output.clone());
            *table = Term::app(Op::Ite, [Term::and(row), output, table.clone()]);
        }
    }
    tables.into_iter().map(|(function, table)| function.defined_as(table)).collect()
}
