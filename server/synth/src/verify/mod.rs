//! The last word on any answer: signature, grammar, and a proof against the original problem.

use std::time::Duration;

use sygus_events::{Binding, Check, Condition, Subject, Verdict, Witness};
use sygus_lang::{Answer, Function, Inliner, Problem, Quoted, Target, Term, Var};
use sygus_smt::{Sat, Solver};

use crate::spec::{Obligation, Spec, target_calls};
use crate::wire;

/// Z3's units for the first attempt at all conditions together.
const QUICK_EFFORT: u32 = 100_000;
/// Up to this many conditions are proved one by one if that attempt fails.
const SEPARATE_PROOFS: usize = 3;

/// Checks each requirement on `answer`, giving Z3 at most `limit` for each. The conditions are
/// left out when a signature is wrong, since they then mean nothing.
pub fn verify(problem: &Problem, answer: &Answer, limit: Option<Duration>) -> Vec<Check> {
    verify_against(problem, &Spec::new(problem), answer, limit)
}

pub(crate) fn verify_against(
    problem: &Problem,
    spec: &Spec,
    answer: &Answer,
    limit: Option<Duration>,
) -> Vec<Check> {
    let verdict = |flaw: Option<String>| {
        flaw.map_or(Verdict::Holds, |reason| Verdict::Fails { reason, witness: None })
    };
    let mut checks = Vec::new();
    let mut well_formed = true;
    for target in &problem.targets {
        let name = Quoted(target.function.name()).to_string();
        let given = answer.definitions.iter().find(|d| d.name() == target.function.name());
        let body = body_over_own_parameters(&target.function, given);
        well_formed &= body.is_ok();
        let subject = Subject::Signature { target: name.clone() };
        checks.push(Check { subject, verdict: verdict(body.as_ref().err().cloned()) });
        if let Ok(body) = body {
            let subject = Subject::Grammar { target: name };
            checks.push(Check { subject, verdict: verdict(grammar_flaw(problem, target, &body)) });
        }
    }
    if well_formed {
        let inliner = &mut Inliner::with_answers(&answer.definitions);
        let assumption = inliner.inline(&spec.assumption);
        let is_valid = problem.unsupported.is_empty() && {
            let refutation = inliner.inline(&spec.formula()).negated();
            is_plainly_unsatisfiable(&refutation, spec.obligations.len(), limit)
        };
        for obligation in &spec.obligations {
            let Obligation { condition, constraint, .. } = *obligation;
            let verdict = match problem.unsupported.first() {
                Some(part) => Verdict::Undecided { reason: part.reason.clone() },
                None if is_valid => Verdict::Holds,
                None => prove(obligation, &assumption, &inliner.inline(&obligation.formula), limit),
            };
            checks.push(Check { subject: Subject::Condition { condition, constraint }, verdict });
        }
    }
    if let ([part, ..], []) = (&problem.unsupported[..], &spec.obligations[..])
        && let Some(last) = checks.last_mut().filter(|check| check.verdict == Verdict::Holds)
    {
        // With no condition to carry the doubt, the answer would pass for correct.
        last.verdict = Verdict::Undecided { reason: part.reason.clone() };
    }
    checks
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

pub(crate) fn body_over_own_parameters(
    target: &Function,
    given: Option<&Function>,
) -> Result<Term, String> {
    let name = Quoted(target.name());
    let Some((given, body)) = given.and_then(|given| Some((given, given.definition()?))) else {
        return Err(format!("`{name}` is not defined"));
    };
    let sorts = |f: &Function| f.parameters().iter().map(|p| p.sort.clone()).collect::<Vec<_>>();
    if sorts(given) != sorts(target) || given.sort() != target.sort() {
        return Err(format!("`{name}` must have the signature of `{target}`"));
    }
    let expanded = body.inline();
    if !target_calls(&expanded).is_empty() {
        return Err(format!("`{name}` calls a function that is still to be synthesized"));
    }
    if let Some(other) = expanded.free_variables().iter().find(|v| !given.parameters().contains(v))
    {
        return Err(format!(
            "`{name}` reads `{}`, which is not its parameter",
            Quoted(&other.name)
        ));
    }
    Ok(body.instantiate(given.parameters(), target.parameters().iter().map(Var::term)))
}

fn grammar_flaw(problem: &Problem, target: &Target, body: &Term) -> Option<String> {
    let name = Quoted(target.function.name());
    if target.grammar.is_some() && !sygus_enumerate::derives(target, body) {
        return Some(format!("the grammar of `{name}` does not derive this definition"));
    }
    let has_quantifier = || problem.subterms().iter().any(Term::has_quantifier);
    (target.grammar.is_none() && body.has_quantifier() && !has_quantifier())
        .then(|| format!("`{name}` has a quantifier, and the problem has none"))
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
            let witness = Witness {
                condition: obligation.condition,
                constraint: obligation.constraint,
                state: read(&obligation.state),
                next: obligation.next.as_deref().map(read),
            };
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
