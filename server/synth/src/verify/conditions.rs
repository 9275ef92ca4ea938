//! Whether an answer meets the constraints: by evaluation where the inputs are few, or else by Z3.

use std::time::Duration;

use sygus_events::{Binding, Condition, Verdict};
use sygus_lang::{Answer, Inliner, Problem, Term, Var};
use sygus_smt::{Sat, Solver};

use crate::interpreter::{Bodies, Interpreter, every_input};
use crate::spec::{Obligation, Spec};
use crate::weights::Weighing;
use crate::wire;

/// Z3's units for the first attempt at all conditions together.
const QUICK_EFFORT: u32 = 100_000;
/// Up to this many conditions are proved one by one if that attempt fails.
const SEPARATE_PROOFS: usize = 3;

/// A verdict for each obligation. Where weights matter, one derivation must meet them all.
pub(super) fn conditions(
    problem: &Problem,
    spec: &Spec,
    answer: &Answer,
    limit: Option<Duration>,
) -> Vec<Verdict> {
    let undecided =
        |reason: &str| vec![Verdict::Undecided { reason: reason.into() }; spec.obligations.len()];
    if let Some(part) = problem.unsupported.first() {
        return undecided(&part.reason);
    }
    if problem.constrained_weight().is_none() {
        return conditions_under(&Weighing::default(), spec, answer, limit);
    }
    let (weighings, mut is_decided) = Weighing::all(problem, &answer.definitions);
    let mut first = None;
    for weighing in &weighings {
        let verdicts = conditions_under(weighing, spec, answer, limit);
        if verdicts.iter().all(|verdict| *verdict == Verdict::Holds) {
            return verdicts;
        }
        is_decided &= verdicts.iter().any(|verdict| matches!(verdict, Verdict::Fails { .. }));
        first.get_or_insert(verdicts);
    }
    first
        .filter(|_| is_decided)
        .unwrap_or_else(|| undecided("not every weight of this answer could be tried"))
}

fn conditions_under(
    weighing: &Weighing,
    spec: &Spec,
    answer: &Answer,
    limit: Option<Duration>,
) -> Vec<Verdict> {
    let inliner = &mut Inliner::with_answers(&answer.definitions);
    let mut expand = |term: &Term| weighing.apply(&inliner.inline(term));
    let assumption = expand(&spec.assumption);
    let open = spec.obligations.iter().zip(hold_by_evaluation(spec, answer));
    let formulas = Vec::from_iter(open.map(|(o, holds)| (!holds).then(|| expand(&o.formula))));
    let count = formulas.iter().flatten().count();
    let refutation =
        Term::and([assumption.clone(), Term::and(formulas.iter().flatten().cloned()).negated()]);
    let is_valid = count == 0 || is_plainly_unsatisfiable(&refutation, count, limit);
    let verdict = |(obligation, formula): (&Obligation, Option<Term>)| match formula {
        Some(formula) if !is_valid => prove(obligation, &assumption, &formula, limit),
        _ => Verdict::Holds,
    };
    spec.obligations.iter().zip(formulas).map(verdict).collect()
}

/// For each obligation, whether it is true on each of its few inputs. Examples have only one, so
/// they need no solver.
fn hold_by_evaluation(spec: &Spec, answer: &Answer) -> Vec<bool> {
    let formulas = Vec::from_iter(spec.obligations.iter().map(|o| o.formula.clone()));
    let variables =
        Term::and(formulas.iter().filter(|f| f.has_variable()).cloned()).free_variables();
    if every_input(&variables, 1).is_none() && formulas.iter().all(Term::has_variable) {
        return vec![false; formulas.len()];
    }
    let (mut interpreter, mut bodies) =
        (Interpreter::new(&formulas, &variables), Bodies::new(&answer.definitions));
    // In a run without an input the variables are undefined, so what is true there always is.
    let inputs = every_input(&variables, interpreter.size() + bodies.size());
    let inputs = inputs.map_or_else(|| vec![Vec::new()], Iterator::collect);
    let mut holds = vec![true; formulas.len()];
    for input in inputs {
        interpreter.start(&input);
        for (index, holds) in holds.iter_mut().enumerate().filter(|(_, holds)| **holds) {
            *holds = interpreter.truth(index, &mut |f, arguments| bodies.call(f, arguments))
                == Some(true);
        }
    }
    holds
}

/// One query settles the usual case, in which all `conditions` hold. The solver without
/// preprocessing goes first, since it is far cheaper to set up.
fn is_plainly_unsatisfiable(refutation: &Term, conditions: usize, limit: Option<Duration>) -> bool {
    let check = |mut solver: Solver, effort| {
        solver.set_timeout(limit);
        solver.set_effort(effort);
        solver.assert(refutation);
        solver.check()
    };
    match check(Solver::new(), Some(QUICK_EFFORT)) {
        Sat::Unknown(_) if conditions > SEPARATE_PROOFS => {
            check(Solver::one_shot(), None) == Sat::Unsat
        }
        verdict => verdict == Sat::Unsat,
    }
}

pub(crate) fn prove(
    obligation: &Obligation,
    assumption: &Term,
    formula: &Term,
    limit: Option<Duration>,
) -> Verdict {
    let refutation = Term::and([assumption.clone(), formula.negated()]);
    let mut solver = Solver::one_shot();
    solver.set_timeout(limit);
    solver.assert(&refutation);
    let mut verdict = solver.check();
    if matches!(&verdict, Sat::Unknown(reason) if reason.contains("incomplete")) {
        // Preprocessing can pick a fragment, such as difference logic, that the formula then leaves.
        solver = Solver::new();
        solver.set_timeout(limit);
        solver.assert(&refutation);
        verdict = solver.check();
    }
    match verdict {
        Sat::Unsat => Verdict::Holds,
        Sat::Unknown(reason) => {
            Verdict::Undecided { reason: format!("Z3 could not decide it ({reason})") }
        }
        Sat::Sat => {
            let read = |variables: &[Var]| -> Vec<Binding> {
                let values = variables.iter().map(|v| Some((v, solver.value(&v.term())?)));
                values.flatten().map(|(variable, value)| wire::binding(variable, &value)).collect()
            };
            let witness = wire::witness(obligation, read);
            let reason = match obligation.condition {
                Condition::Initial => "it excludes an initial state",
                Condition::Preserved => "a step leads from a state inside it to one outside",
                Condition::Post => "it admits a state that violates the postcondition",
                Condition::Constraint => "the constraint is false for some values",
            };
            Verdict::Fails { reason: reason.into(), witness: Some(witness) }
        }
    }
}
