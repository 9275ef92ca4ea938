//! A specification that calls the target on one tuple of arguments, so that each value of its
//! variables constrains one output.

use sygus_lang::{BitVec, Kind, Op, Program, Quantifier, Scope, Sort, Term, Value, Var};

use super::points::{Demand, Point};
use crate::spec::{Spec, target_calls};

/// The most values of a quantifier's variables, or of a specification's, that are all listed.
const QUANTIFIED_VALUES: usize = 64;
const SPECIFIED_VALUES: usize = 1024;
/// The most terms that listing the values of quantifiers may add.
const EXPANSION: usize = 20_000;

pub(super) struct Pointwise {
    pub(super) variables: Vec<Var>,
    /// The specification, over `variables` and then the output.
    pub(super) relation: Program,
    /// Whether the output is constrained, the arguments, and the output if an equation gives it.
    parts: Program,
    arity: usize,
    is_equation: bool,
    is_predicate: bool,
}

impl Pointwise {
    pub(super) fn of(spec: &Spec) -> Option<Pointwise> {
        let formula = spec.formula();
        let [call] = &target_calls(&formula)[..] else { return None };
        let variables = formula.free_variables();
        let result = Var::new("result", call.sort().clone(), Scope::Internal(0));
        let relation = formula.replace(|term| (term == call).then(|| result.term()));
        let relation = without_quantifiers(&relation)?;
        if relation.has_call() || call.free_variables().iter().any(|v| !variables.contains(v)) {
            return None;
        }
        let output = forced_output(spec, call);
        let premise = match spec.assumption.has_call() || spec.assumption.has_quantifier() {
            true => Term::literal(true),
            false => spec.assumption.clone(),
        };
        let parts = [&[premise], call.children(), output.as_slice()].concat();
        Some(Pointwise {
            relation: Program::new(&[relation], &[&variables[..], &[result]].concat()),
            parts: Program::new(&parts, &variables),
            variables,
            arity: call.children().len(),
            is_equation: output.is_some(),
            is_predicate: *call.sort() == Sort::Bool,
        })
    }

    /// Every value of the variables, if there are few.
    pub(super) fn domain(&self) -> Option<Vec<Vec<Value>>> {
        assignments(&self.variables, SPECIFIED_VALUES)
    }

    /// What these values of the variables demand, unless it is nothing or beyond evaluation.
    pub(super) fn point(&mut self, values: Vec<Value>) -> Option<Point> {
        self.parts.truth(&values).filter(|&is_assumed| is_assumed)?;
        let part = |index| self.parts.result(index).cloned();
        let input = (1..=self.arity).map(part).collect::<Option<_>>()?;
        let demand = if self.is_equation {
            Demand::Output(part(self.arity + 1)?)
        } else if self.is_predicate {
            let allows = |truth: bool| self.relation.truth(values.iter().chain([&truth.into()]));
            match [false, true].map(allows) {
                [Some(false), Some(true)] => Demand::Output(true.into()),
                [Some(true), Some(false)] => Demand::Output(false.into()),
                [Some(false), Some(false)] => Demand::Relation(vec![values]),
                _ => return None,
            }
        } else {
            Demand::Relation(vec![values])
        };
        Some(Point { input, demand })
    }
}

/// The other side, if the specification is one equation for `call`.
fn forced_output(spec: &Spec, call: &Term) -> Option<Term> {
    let [only] = &spec.obligations[..] else { return None };
    let (Op::Eq, [left, right]) = only.formula.as_app()? else { return None };
    let (_, other) = [(left, right), (right, left)].into_iter().find(|(side, _)| *side == call)?;
    let is_plain = |term: &Term| !term.has_call() && !term.has_quantifier();
    (is_plain(other) && is_plain(&spec.assumption)).then(|| other.clone())
}

/// Spells each quantifier out, if all range over few values.
fn without_quantifiers(formula: &Term) -> Option<Term> {
    if !formula.has_quantifier() {
        return Some(formula.clone());
    }
    let mut room = EXPANSION;
    let expanded = formula.rewrite(|term| {
        let Kind::Quantified(quantifier, variables, body) = term.kind() else { return term };
        let most = QUANTIFIED_VALUES.min(room / body.subterms().len());
        let Some(all) = assignments(variables, most) else { return term };
        room -= all.len() * body.subterms().len();
        let cases = (all.into_iter())
            .map(|values| body.instantiate(variables, values.into_iter().map(Term::literal)));
        match quantifier {
            Quantifier::Forall => Term::and(cases),
            Quantifier::Exists => Term::or(cases),
        }
    });
    (!expanded.has_quantifier()).then_some(expanded)
}

/// Every tuple of values for `variables`, if there are at most `most`.
fn assignments(variables: &[Var], most: usize) -> Option<Vec<Vec<Value>>> {
    variables.iter().try_fold(vec![Vec::new()], |tuples: Vec<Vec<Value>>, variable| {
        let values: Vec<Value> = match variable.sort {
            Sort::Bool => vec![false.into(), true.into()],
            Sort::BitVec(width) if width <= most.checked_ilog2()? => {
                (0..1u64 << width).map(|bits| BitVec::new(width, bits).into()).collect()
            }
            _ => return None,
        };
        let extended = |tuple: &Vec<Value>| -> Vec<Vec<Value>> {
            values.iter().map(|value| tuple.iter().chain([value]).cloned().collect()).collect()
        };
        (tuples.len() * values.len() <= most).then(|| tuples.iter().flat_map(extended).collect())
    })
}
