//! A problem as an SMT-LIB script. Grammars have no place in one.

use rustc_hash::FxHashSet;

use super::refusal;
use super::rewriter::{Outcome, Rewriter};
use crate::syntax::Kind as Form;
use crate::{
    Analysis, Answer, Body, ConstraintKind, Function, Inliner, Kind, Problem, Quantifier, Quoted,
    Scope, Sort, Symbol, Term, Var, format,
};

/// A script that is unsatisfiable exactly if `answer`, which defines every target, meets the
/// constraints of `problem`, the meaning of `analysis`.
///
/// # Errors
/// A part of the file that the script cannot express.
pub fn to_smt2(analysis: &Analysis, problem: &Problem, answer: &Answer) -> Outcome<String> {
    let mut inliner = Inliner::with_answers(&answer.definitions);
    let claim = Term::and(conditions(problem)?.iter().map(|(term, _)| inliner.inline(term)));
    let functions = uninterpreted(&claim);
    let mut commands: Vec<_> = functions.iter().map(Function::to_string).collect();

    // Variables of different scopes may share a name; constants may not.
    let mut taken: FxHashSet<Symbol> = functions.iter().map(|f| f.name().clone()).collect();
    let variables = claim.free_variables();
    let mut constants = Vec::new();
    for variable in &variables {
        let mut name = variable.name.clone();
        while !taken.insert(name.clone()) {
            name = format!("{name}_").into();
        }
        commands.push(format!("(declare-const {} {})", Quoted(&name), variable.sort));
        constants.push(Var::new(name, variable.sort.clone(), Scope::Universal).term());
    }
    commands.push(format!("(assert {})", claim.instantiate(&variables, constants).negated()));
    script(analysis, "ALL", &commands)
}

/// A script that is satisfiable exactly if some predicates meet the constraints of `problem`, the
/// meaning of `analysis`.
///
/// # Errors
/// A part of the file that the script cannot express.
pub fn to_chc(analysis: &Analysis, problem: &Problem) -> Outcome<String> {
    let mut commands = Vec::new();
    for target in &problem.targets {
        let (name, parameters) = (target.function.name(), target.function.parameters());
        if *target.function.sort() != Sort::Bool {
            let message = format!("Horn solvers find only predicates, and `{name}` is not `Bool`");
            return Err(refusal(target.name_span, message));
        }
        let unknown =
            Function::new(name.clone(), parameters.into(), Sort::Bool, Body::Uninterpreted);
        commands.push(unknown.to_string());
    }
    let mut inliner = Inliner::with_answers(&[]);
    for (condition, span) in conditions(problem)? {
        let clause = inliner.inline(&condition);
        if let Some(name) = uninterpreted(&clause).first().map(Function::name) {
            let message = format!("Horn clauses cannot hold for every function `{name}`");
            return Err(refusal(span, message));
        }
        let closed = Term::quantified(Quantifier::Forall, clause.free_variables(), clause);
        commands.push(format!("(assert {closed})"));
    }
    script(analysis, "HORN", &commands)
}

/// What must hold for all values of its variables, with the command that asks for it.
fn conditions(problem: &Problem) -> Outcome<Vec<(Term, crate::Span)>> {
    if let Some(part) = problem.unsupported.first() {
        return Err(refusal(part.span, &part.reason));
    }
    if let Some(total) = problem.constrained_weight() {
        return Err(refusal(total.span, "SMT-LIB cannot speak of the weight of a definition."));
    }
    let assumed = Term::and(problem.assumptions.iter().map(|assumption| assumption.term.clone()));
    let mut conditions = Vec::new();
    for constraint in &problem.constraints {
        let mut require = |premise: Term, conclusion: &Term| {
            let premise = Term::and([assumed.clone(), premise]);
            let is_fact = premise.as_bool() == Some(true);
            let term = if is_fact { conclusion.clone() } else { premise.implies(conclusion) };
            conditions.push((term, constraint.span));
        };
        match &constraint.kind {
            ConstraintKind::Plain(term) => require(Term::literal(true), term),
            ConstraintKind::Horn { body, head, .. } => require(body.clone(), head),
            ConstraintKind::Invariant(spec) => {
                let state = |step, suffix| -> Vec<Term> {
                    let copy = |own: &Var| {
                        let name = format!("{}{suffix}", own.name);
                        Var::new(name, own.sort.clone(), Scope::Internal(step)).term()
                    };
                    spec.invariant.parameters().iter().map(copy).collect()
                };
                let (now, next) = (state(0, ""), state(1, "!"));
                let holds = Term::call(&spec.invariant, now.clone());
                let step = Term::call(&spec.trans, [&now[..], &next[..]].concat());
                require(Term::call(&spec.pre, now.clone()), &holds);
                require(Term::and([holds.clone(), step]), &Term::call(&spec.invariant, next));
                require(holds, &Term::call(&spec.post, now));
            }
        }
    }
    Ok(conditions)
}

fn uninterpreted(term: &Term) -> Vec<Function> {
    let mut seen = FxHashSet::default();
    let called = term.subterms().into_iter().filter_map(|term| match term.kind() {
        Kind::Call(function, _) if *function.body() == Body::Uninterpreted => {
            Some(function.clone())
        }
        _ => None,
    });
    called.filter(|function| seen.insert(function.name().clone())).collect()
}

/// The file's sorts, and then `commands`.
fn script(analysis: &Analysis, logic: &str, commands: &[String]) -> Outcome<String> {
    let mut rewriter = Rewriter::new(analysis);
    let mut lines = vec![format!("(set-logic {logic})")];
    for command in analysis.syntax().root().children() {
        if let Some(sort) = command.children().find(|part| part.kind() == Form::EnumSort) {
            return Err(refusal(
                sort.span(),
                "SMT-LIB has no `Enum`: convert to version 2.1 first",
            ));
        }
        if let Form::DeclareSort
        | Form::DefineSort
        | Form::DeclareDatatype
        | Form::DeclareDatatypes = command.kind()
        {
            lines.push(rewriter.converted(command)?);
        }
    }
    lines.extend(commands.iter().map(|command| format::command(command, "\n")));
    Ok(lines.join("\n") + "\n(check-sat)\n")
}
