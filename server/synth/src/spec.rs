//! The verification conditions of a problem: what any answer must make valid.

use sygus_events::Condition;
use sygus_lang::{
    Body, ConstraintKind, Function, Inliner, InvariantSpec, IoExample, Kind, Problem, Scope, Term,
    Var,
};

/// The scope of a state's variables after one step.
pub(crate) const NEXT: Scope = Scope::Internal(1);

/// A problem's constraints as plain formulas, with every definition expanded.
#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub(crate) targets: Vec<Function>,
    /// The conjunction of the assumptions. It guards every obligation.
    pub(crate) assumption: Term,
    pub(crate) obligations: Vec<Obligation>,
}

/// A formula that must hold for all values of its free variables.
#[derive(Clone, Debug)]
pub(crate) struct Obligation {
    pub(crate) condition: Condition,
    /// The position of the command that it comes from.
    pub(crate) constraint: usize,
    /// Without the assumption.
    pub(crate) formula: Term,
    /// The variables that a counterexample shows.
    pub(crate) state: Vec<Var>,
    pub(crate) next: Option<Vec<Var>>,
}

/// The three formulas of an `inv-constraint`, over the target's own parameters.
pub(crate) struct Loop {
    pub(crate) state: Vec<Var>,
    pub(crate) next: Vec<Var>,
    pub(crate) pre: Term,
    pub(crate) trans: Term,
    pub(crate) post: Term,
}

impl Loop {
    pub(crate) fn new(spec: &InvariantSpec, inliner: &mut Inliner) -> Loop {
        let state = spec.invariant.parameters().to_vec();
        let next: Vec<Var> = state.iter().map(|variable| variable.in_scope(NEXT)).collect();
        let mut expand = |function, variables: &[Var]| inliner.inline(&call(function, variables));
        Loop {
            pre: expand(&spec.pre, &state),
            trans: expand(&spec.trans, &[&state[..], &next].concat()),
            post: expand(&spec.post, &state),
            state,
            next,
        }
    }
}

fn call(function: &Function, variables: &[Var]) -> Term {
    Term::call(function, variables.iter().map(Var::term).collect::<Vec<_>>())
}

impl Spec {
    pub(crate) fn new(problem: &Problem) -> Spec {
        let inliner = &mut Inliner::default();
        let assumption = Term::and(problem.assumptions.iter().map(|a| inliner.inline(&a.term)));
        let mut obligations = Vec::new();
        for (constraint, command) in problem.constraints.iter().enumerate() {
            let mut require = |condition, formula, state, next| {
                obligations.push(Obligation { condition, constraint, formula, state, next });
            };
            match &command.kind {
                ConstraintKind::Plain(term) => {
                    let formula = inliner.inline(term);
                    let used = formula.free_variables();
                    let declared = problem.universals.iter().map(|u| &u.variable);
                    let state = declared.filter(|v| used.contains(v)).cloned().collect();
                    require(Condition::Constraint, formula, state, None);
                }
                ConstraintKind::Horn { variables, body, head } => {
                    let formula = inliner.inline(&body.implies(head));
                    require(Condition::Constraint, formula, variables.clone(), None);
                }
                ConstraintKind::Invariant(spec) => {
                    let Loop { state, next, pre, trans, post } = Loop::new(spec, inliner);
                    let now = inliner.inline(&call(&spec.invariant, &state));
                    let then = inliner.inline(&call(&spec.invariant, &next));
                    let step = Term::and([now.clone(), trans]).implies(&then);
                    require(Condition::Initial, pre.implies(&now), state.clone(), None);
                    require(Condition::Preserved, step, state.clone(), Some(next));
                    require(Condition::Post, now.implies(&post), state, None);
                }
            }
        }
        let targets = problem.targets.iter().map(|target| target.function.clone()).collect();
        Spec { targets, assumption, obligations }
    }

    /// One example for each obligation, if there is one target and nothing but examples of it.
    pub(crate) fn examples(&self) -> Option<Vec<IoExample>> {
        let is_plain = self.targets.len() == 1
            && !self.obligations.is_empty()
            && self.assumption.evaluate(&[], &[]) == Some(true.into());
        is_plain.then(|| self.obligations.iter().map(|o| IoExample::of(&o.formula)).collect())?
    }

    /// `formula`, wherever the assumption holds.
    pub(crate) fn guarded(&self, formula: Term) -> Term {
        Term::or([self.assumption.negated(), formula])
    }

    /// The whole specification as one formula.
    pub(crate) fn formula(&self) -> Term {
        let all = Term::and(self.obligations.iter().map(|o| o.formula.clone()));
        self.guarded(all)
    }
}

/// The distinct calls of targets in `term`, inner ones first.
pub(crate) fn target_calls(term: &Term) -> Vec<Term> {
    let mut calls = if term.has_call() { term.subterms() } else { Vec::new() };
    calls.retain(|t| matches!(t.kind(), Kind::Call(f, _) if *f.body() == Body::Target));
    calls
}
