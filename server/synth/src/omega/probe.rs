//! The specification at one input, as a quick test of a candidate.

use rustc_hash::FxHashMap;
use sygus_lang::{Body, Kind, Op, Program, Scope, Term, Value, Var, apply_partial};

/// The scope of the variables that stand for the results of calls.
const RESULT: Scope = Scope::Internal(u32::MAX);

/// A formula with a variable in place of each call of the target.
pub(super) struct Purified {
    pub(super) formula: Term,
    /// Each variable, inner calls first.
    pub(super) results: Vec<Var>,
    /// The arguments of each call, which may read earlier results.
    pub(super) arguments: Vec<Vec<Term>>,
}

impl Purified {
    /// It keeps the meaning only if no call is under a quantifier.
    pub(super) fn new(formula: &Term) -> Purified {
        let (mut results, mut arguments) = (Vec::new(), Vec::new());
        let mut named = FxHashMap::default();
        let formula = formula.rewrite(|term| match term.kind() {
            Kind::Call(function, operands) if *function.body() == Body::Target => {
                let name = || {
                    let result = Var::new(results.len().to_string(), term.sort().clone(), RESULT);
                    results.push(result.clone());
                    arguments.push(operands.to_vec());
                    result.term()
                };
                named.entry(term.clone()).or_insert_with(name).clone()
            }
            _ => term,
        });
        Purified { formula, results, arguments }
    }
}

/// A condition on the target's results at a few points.
pub(super) struct Probe {
    /// The arguments of each call, and their number.
    calls: Vec<(Program, usize)>,
    condition: Program,
    /// The calls' arguments, unless they depend on the target or cannot be evaluated.
    pub(super) points: Option<Vec<Vec<Value>>>,
    /// The number of nodes in the condition.
    pub(super) nodes: u64,
}

impl Probe {
    /// One probe for each conjunct that is left of `formula` when `variables` have `values`.
    pub(super) fn all(formula: &Term, variables: &[Var], values: &[Value]) -> Vec<Probe> {
        let literals = values.iter().cloned().map(Term::literal);
        let conjuncts = formula.instantiate(variables, literals).rewrite(fold).operands(Op::And);
        conjuncts
            .iter()
            .filter(|conjunct| conjunct.as_bool() != Some(true))
            .map(Probe::new)
            .collect()
    }

    fn new(condition: &Term) -> Probe {
        let Purified { formula, results, arguments } = Purified::new(condition);
        let point =
            |terms: &Vec<Term>| terms.iter().map(|term| term.as_literal().cloned()).collect();
        Probe {
            calls: (arguments.iter().enumerate())
                .map(|(earlier, terms)| (Program::new(terms, &results[..earlier]), terms.len()))
                .collect(),
            points: arguments.iter().map(point).collect(),
            nodes: formula.subterms().len() as u64,
            condition: Program::new(&[formula], &results),
        }
    }

    /// The number of calls.
    pub(super) fn calls(&self) -> usize {
        self.calls.len()
    }

    /// Whether the condition holds when the calls have `results`, if evaluation can tell.
    pub(super) fn holds_for(&mut self, results: &[Value]) -> Option<bool> {
        self.condition.truth(results)
    }

    /// Whether the condition holds when `candidate` is the target, if evaluation can tell.
    pub(super) fn holds(&mut self, candidate: &mut Program) -> Option<bool> {
        let mut results = Vec::with_capacity(self.calls.len());
        for (arguments, arity) in &mut self.calls {
            arguments.run(&results);
            let point: Option<Vec<_>> = (0..*arity).map(|index| arguments.result(index)).collect();
            results.push(candidate.value(point?)?);
        }
        self.holds_for(&results)
    }
}

/// Evaluates the root of `term` as far as its literal arguments allow.
fn fold(term: Term) -> Term {
    let Some((op, arguments)) = term.as_app() else { return term };
    let known = |index: usize| arguments[index].as_literal();
    if let Some(value) = apply_partial(op, arguments.len(), known, term.sort()) {
        return Term::literal(value);
    }
    match (op, arguments) {
        (Op::And, _) => Term::and(arguments.iter().cloned()),
        (Op::Or, _) => Term::or(arguments.iter().cloned()),
        (Op::Ite, [test, then, otherwise]) => match test.as_bool() {
            Some(truth) => if truth { then } else { otherwise }.clone(),
            None => term,
        },
        _ => term,
    }
}
