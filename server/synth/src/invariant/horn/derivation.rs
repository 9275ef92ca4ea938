//! Bounded unfolding of any clauses: a shortest list of facts that ends in a violation.
//!
//! Each fact follows by one clause from earlier ones. Unlike a tree, the list shares its facts.

use sygus_events::{Evidence, TraceStep};
use sygus_lang::{Scope, Term, Var};
use sygus_smt::{Sat, Solver};

use super::clauses::{Atom, Clause};
use super::layout::Layout;
use crate::{StopReason, wire};

const FACT: Scope = Scope::Internal(0x4002);
const LOCAL: Scope = Scope::Internal(0x4003);
/// The formula grows with the square of this.
const MOST_FACTS: usize = 128;

#[derive(Default)]
pub(super) struct Derivation {
    /// A copy of the state for each fact. No shorter list ends in a violation.
    facts: Vec<Vec<Var>>,
    /// For each fact, that it follows from the earlier ones.
    reasons: Vec<Term>,
}

impl Derivation {
    /// Looks for a violation among the facts so far, and makes room for another if there is none.
    pub(super) fn extend(
        &mut self,
        (layout, clauses): (&Layout, &[Clause]),
        effort: &mut u32,
    ) -> Result<Option<Evidence>, StopReason> {
        let (rules, queries): (Vec<_>, Vec<_>) = clauses.iter().partition(|c| c.head.is_some());
        let violations: Vec<Term> = queries.iter().map(|q| self.applied(layout, q, &[])).collect();
        let derived = Term::and(self.reasons.iter().cloned());
        let mut solver = Solver::new().with_effort(*effort);
        solver.assert(&derived);
        solver.assert(&Term::or(violations.iter().cloned()));
        match solver.check() {
            Sat::Sat => {
                let is_true = |formula: &Term| is_confirmed(&solver, formula);
                let violated = violations.iter().position(is_true).filter(|_| is_true(&derived));
                let evidence =
                    violated.and_then(|at| self.evidence(layout, &solver, queries[at].constraint));
                let unchecked = || StopReason::Solver("a derivation could not be checked".into());
                return evidence.map(Some).ok_or_else(unchecked);
            }
            Sat::Unknown(reason) => {
                *effort = effort.checked_mul(2).ok_or(StopReason::Solver(reason))?;
            }
            Sat::Unsat if self.facts.len() == MOST_FACTS => {
                let reason = format!("no violation follows from {MOST_FACTS} facts or fewer");
                return Err(StopReason::Unsupported(reason));
            }
            Sat::Unsat => {
                let fact = self.copies(&layout.state, FACT);
                self.reasons.push(Term::or(rules.iter().map(|r| self.applied(layout, r, &fact))));
                self.facts.push(fact);
            }
        }
        Ok(None)
    }

    /// That the clause's body is among the facts so far, its guard holds, and its head is `fact`.
    fn applied(&self, layout: &Layout, clause: &Clause, fact: &[Var]) -> Term {
        let is = |atom: &Atom, fact: &[Var]| {
            Term::and(fact.iter().zip(layout.state_of(atom)).map(|(v, t)| v.term().equals(&t)))
        };
        let known = clause.body.iter().map(|a| Term::or(self.facts.iter().map(|f| is(a, f))));
        let head = clause.head.iter().map(|atom| is(atom, fact));
        let formula = Term::and(known.chain(head).chain([clause.guard.clone()]));
        let mut own = formula.free_variables();
        own.retain(|variable| variable.scope != FACT);
        formula.instantiate(&own, self.copies(&own, LOCAL).iter().map(Var::term))
    }

    /// Variables for the next position in the list.
    fn copies(&self, variables: &[Var], scope: Scope) -> Vec<Var> {
        let copy = |(at, v): (usize, &Var)| {
            Var::new(format!("{}!{at}!{}", self.facts.len(), v.sort), v.sort.clone(), scope)
        };
        variables.iter().enumerate().map(copy).collect()
    }

    fn evidence(&self, layout: &Layout, solver: &Solver, constraint: usize) -> Option<Evidence> {
        let show = |(fact, step): (&Vec<Var>, u64)| {
            let state = layout.shown(&wire::bindings(&layout.state, &solver.values(fact)?))?;
            Some(TraceStep { step, state })
        };
        let trace = self.facts.iter().zip(0..).map(show).collect::<Option<Vec<_>>>()?;
        let summary = match trace.len() {
            0 => super::BARE.into(),
            1 => "the clauses derive a fact that violates a constraint".into(),
            count => format!("the clauses derive {count} facts that lead to a violation"),
        };
        Some(Evidence { summary, constraint: Some(constraint), trace, input: Vec::new() })
    }
}

/// Whether `formula` is true in the solver's model, by our own evaluation where it is defined.
fn is_confirmed(solver: &Solver, formula: &Term) -> bool {
    let variables = formula.free_variables();
    let own = solver.values(&variables).and_then(|values| formula.evaluate(&variables, &values));
    own.or_else(|| solver.value(formula)).and_then(|value| value.as_bool()) == Some(true)
}
