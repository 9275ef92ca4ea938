//! The last word on any answer: signature, grammar, and a proof against the original problem.

mod conditions;

use std::time::Duration;

use sygus_events::{Check, Subject, Verdict};
use sygus_lang::{Answer, Function, Problem, Quoted, Target, Term, Var};

use self::conditions::conditions;
pub(crate) use self::conditions::prove;
use crate::spec::{Obligation, Spec, target_calls};

/// Checks each requirement on `answer`, giving Z3 at most `limit` for each. The conditions are
/// left out when a signature is wrong, since they then mean nothing.
pub fn verify(problem: &Problem, answer: &Answer, limit: Option<Duration>) -> Vec<Check> {
    let mut checks = verify_against(problem, &Spec::new(problem), answer, limit);
    for check in &mut checks {
        if let (Subject::Grammar { target }, Verdict::Holds) = (&check.subject, &check.verdict)
            && leaves_linear_logic(problem, answer, target)
        {
            let reason = format!("`{target}` is nonlinear, and the logic is linear");
            check.verdict = Verdict::Fails { reason, witness: None };
        }
    }
    checks
}

/// The logic binds a target without a grammar. A search is let off this, since `--level` may ask
/// for nonlinear terms.
fn leaves_linear_logic(problem: &Problem, answer: &Answer, target: &str) -> bool {
    let is_it = |function: &Function| Quoted(function.name()).to_string() == target;
    let given = answer.definitions.iter().find(|it| is_it(it)).and_then(Function::definition);
    problem.logic.as_ref().is_some_and(|logic| logic.contains("LIA") || logic.contains("LRA"))
        && problem.targets.iter().any(|it| is_it(&it.function) && it.grammar.is_none())
        && given.is_some_and(|body| body.inline().subterms().iter().any(Term::is_nonlinear_root))
        && problem.is_linear()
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
            checks.push(Check { subject, verdict: grammar_verdict(problem, target, &body) });
        }
    }
    if well_formed {
        let subject = |&Obligation { condition, constraint, .. }| Subject::Condition {
            condition,
            constraint,
        };
        let verdicts = spec.obligations.iter().zip(conditions(problem, spec, answer, limit));
        checks.extend(
            verdicts.map(|(obligation, verdict)| Check { subject: subject(obligation), verdict }),
        );
    }
    if let ([part, ..], []) = (&problem.unsupported[..], &spec.obligations[..])
        && let Some(last) = checks.last_mut().filter(|check| check.verdict == Verdict::Holds)
    {
        // With no condition to carry the doubt, the answer would pass for correct.
        last.verdict = Verdict::Undecided { reason: part.reason.clone() };
    }
    checks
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

fn grammar_verdict(problem: &Problem, target: &Target, body: &Term) -> Verdict {
    match grammar_flaw(problem, target, body) {
        None => Verdict::Holds,
        Some(_) if target.grammar.as_ref().is_some_and(|grammar| grammar.is_partial) => {
            let reason = "rules that read a name from another rule's `let` are not followed";
            Verdict::Undecided { reason: reason.into() }
        }
        Some(reason) => Verdict::Fails { reason, witness: None },
    }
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
