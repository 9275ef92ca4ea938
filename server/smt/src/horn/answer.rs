//! Reading Spacer's solutions and derivations.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Function, Kind, Op, Term, Var};
use z3_sys::*;

use crate::context::{Ast, Fallible, ast, call};
use crate::translate::{Reader, Translator};

/// The definitions in `answer`, a conjunction of equations such as `(forall (x) (= (p x) body))`.
pub(super) fn definitions(answer: &Ast, predicates: &[Function]) -> Fallible<Vec<Function>> {
    let equations = match applies(answer, "and")? {
        true => answer.arguments()?,
        false => vec![answer.clone()],
    };
    Translator::with(|translator| {
        let own = declarations(translator, predicates)?;
        let (mut reader, mut found) = (Reader::new(translator), FxHashMap::default());
        for equation in &equations {
            // The others are about predicates that Z3 has added.
            if subject(equation)?.is_some_and(|subject| own.contains(&subject.raw)) {
                let defined = definition(&reader.term(equation)?);
                found.extend([defined.ok_or("Z3 gave a solution of an unknown form")?]);
            }
        }
        // Z3 leaves out a predicate that no clause derives.
        let body = |predicate| found.get(predicate).cloned().unwrap_or(Term::literal(false));
        Ok(predicates.iter().map(|predicate| predicate.defined_as(body(predicate))).collect())
    })
}

/// The declaration that `equation` defines.
fn subject(equation: &Ast) -> Fallible<Option<Ast>> {
    let z3 = &equation.context;
    if call!(z3, Z3_is_quantifier_forall(equation.raw))? {
        return subject(&ast!(z3, Z3_get_quantifier_body(equation.raw))?);
    }
    if applies(equation, "=")? || applies(equation, "not")? {
        return subject(&equation.argument(0)?);
    }
    call!(z3, Z3_is_app(equation.raw))?.then(|| equation.declaration()).transpose()
}

/// The predicate that `equation` defines, and its body over its own parameters.
fn definition(equation: &Term) -> Option<(Function, Term)> {
    let (call, body) = match (equation.kind(), equation.children()) {
        (Kind::Quantified(..), [inner]) => return definition(inner),
        (Kind::App(Op::Eq, _), [call, body]) => (call, body.clone()),
        (Kind::App(Op::Not, _), [call]) => (call, Term::literal(false)),
        _ => (equation, Term::literal(true)),
    };
    let Kind::Call(predicate, arguments) = call.kind() else { return None };
    let bound: Vec<Var> = arguments.iter().map(|a| a.as_var().cloned()).collect::<Option<_>>()?;
    let body = body.instantiate(&bound, predicate.parameters().iter().map(Var::term));
    Some((predicate.clone(), body))
}

/// The calls of `predicates` that `proof` concludes, premises first.
pub(super) fn facts(proof: &Ast, predicates: &[Function]) -> Fallible<Vec<Term>> {
    Translator::with(|translator| {
        let own = declarations(translator, predicates)?;
        let (mut reader, mut facts) = (Reader::new(translator), Vec::new());
        let (mut seen, mut stack) = (FxHashSet::default(), vec![(proof.clone(), false)]);
        while let Some((node, is_conclusion)) = stack.pop() {
            if !call!(node.context, Z3_is_app(node.raw))? || !seen.insert(node.raw) {
                continue;
            }
            if !is_conclusion {
                // A step of a proof lists its premises, then its conclusion.
                let parts = node.arguments()?.into_iter().rev().enumerate();
                stack.extend(parts.map(|(from_last, part)| (part, from_last == 0)));
            } else if own.contains(&node.declaration()?.raw) {
                facts.push(reader.term(&node)?);
            }
        }
        Ok(facts)
    })
}

fn declarations(translator: &mut Translator, of: &[Function]) -> Fallible<FxHashSet<Z3_ast>> {
    of.iter().map(|predicate| Ok(translator.function(predicate)?.raw)).collect()
}

fn applies(term: &Ast, name: &str) -> Fallible<bool> {
    Ok(call!(term.context, Z3_is_app(term.raw))? && term.declaration()?.name()? == name)
}
