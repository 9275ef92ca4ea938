//! Clauses with at most one call in the body, as one transition system.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Body, Function, Op, Scope, Sort, Substitution, Term, Var};

use super::clauses::{Atom, Clause};
use super::layout::Layout;
use crate::invariant::system::System;
use crate::spec::NEXT;

const INPUT: Scope = Scope::Internal(0x4001);
/// The longest chain of definitions that is expanded. What is left of it stays as inputs.
const ROUNDS: usize = 16;

/// The states, with inputs, that violate a clause without a head.
pub(super) struct Query {
    pub(super) constraint: usize,
    pub(super) formula: Term,
    /// Whether the clause calls no predicate, so that it fails whatever the answer.
    pub(super) is_bare: bool,
}

/// A system that has an invariant exactly if the clauses have a solution.
pub(super) fn system(layout: &Layout, clauses: &[Clause]) -> Option<(System, Vec<Query>)> {
    let state = layout.state.clone();
    let next: Vec<Var> = state.iter().map(|variable| variable.in_scope(NEXT)).collect();
    let (mut starts, mut steps, mut queries) = (Vec::new(), Vec::new(), Vec::new());
    for Clause { constraint, body, guard, head } in clauses {
        let over = |places: &[(&Atom, &[Var])]| relation(layout, guard, places);
        let mut query = |formula, is_bare| {
            queries.push(Query { constraint: *constraint, formula, is_bare });
        };
        match (&body[..], head) {
            ([], Some(head)) => starts.push(over(&[(head, &state)])),
            ([body], Some(head)) => steps.push(over(&[(body, &state), (head, &next)])),
            ([body], None) => query(over(&[(body, &state)]), false),
            // If the guard can hold at all, every state is both initial and bad.
            ([], None) => {
                starts.push(over(&[]));
                query(over(&[]), true);
            }
            _ => return None,
        }
    }
    let avoided = |q: &Query| Term::or(q.formula.operands(Op::And).iter().map(Term::negated));
    let formulas = [Term::or(starts), Term::or(steps), Term::and(queries.iter().map(avoided))];
    let target = match &layout.predicates[..] {
        [only] => only.clone(),
        several => {
            let names: Vec<&str> = several.iter().map(|p| p.name().as_str()).collect();
            Function::new(names.join("+"), state.clone(), Sort::Bool, Body::Target)
        }
    };
    Some((System::new(target, state, next, formulas), queries))
}

/// `guard`, where each atom is the state in the variables beside it.
fn relation(layout: &Layout, guard: &Term, places: &[(&Atom, &[Var])]) -> Term {
    let (mut names, mut equations) = (Substitution::default(), Vec::new());
    for (atom, variables) in places {
        for (variable, value) in variables.iter().zip(layout.state_of(atom)) {
            match value.as_var() {
                Some(own) if !names.contains_key(own) => {
                    names.insert(own.clone(), variable.term());
                }
                _ => equations.push((variable, value)),
            }
        }
    }
    // The clause's variables may be named like the state's, so all are replaced at once.
    let parts = equations.iter().map(|(_, value)| value).chain([guard]);
    let mut counts: FxHashMap<Sort, usize> = FxHashMap::default();
    for own in parts.flat_map(Term::free_variables) {
        // Clauses are alternatives, so they can share their inputs.
        let sort = own.sort.clone();
        names.entry(own).or_insert_with(|| {
            let count = counts.entry(sort.clone()).or_default();
            *count += 1;
            Var::new(format!("{sort}!{count}"), sort, INPUT).term()
        });
    }
    let equations = equations.iter().map(|(v, value)| v.term().equals(&value.substitute(&names)));
    without_defined_inputs(Term::and([guard.substitute(&names)].into_iter().chain(equations)))
}

/// Replaces the inputs that a conjunct defines, so that fewer are left to guess.
fn without_defined_inputs(mut formula: Term) -> Term {
    for _ in 0..ROUNDS {
        let (mut defined, mut read) = (Substitution::default(), FxHashSet::default());
        let mut rest = formula.operands(Op::And);
        rest.retain(|conjunct| {
            let Some((input, value)) = definition(conjunct) else { return true };
            let used = value.free_variables();
            let is_entangled = read.contains(input)
                || defined.contains_key(input)
                || used.iter().any(|variable| variable == input || defined.contains_key(variable));
            if !is_entangled {
                defined.insert(input.clone(), value);
                read.extend(used);
            }
            is_entangled
        });
        if defined.is_empty() {
            break;
        }
        formula = Term::and(rest).substitute(&defined);
    }
    formula
}

fn definition(conjunct: &Term) -> Option<(&Var, Term)> {
    fn input(term: &Term) -> Option<&Var> {
        term.as_var().filter(|variable| variable.scope == INPUT)
    }
    match conjunct.as_app() {
        Some((Op::Eq, [a, b])) => [(a, b), (b, a)].into_iter().find_map(|(name, value)| {
            let is_before = || value.free_variables().iter().all(|v| v.scope != NEXT);
            // An input that stands for the next state would turn assignments around.
            let is_usable = value.as_var().is_some() || is_before();
            Some((input(name).filter(|_| is_usable && name.sort() == value.sort())?, value.clone()))
        }),
        Some((Op::Not, [operand])) => Some((input(operand)?, Term::literal(false))),
        _ => Some((input(conjunct)?, Term::literal(true))),
    }
}
