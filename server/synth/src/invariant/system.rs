//! An invariant problem as a transition system.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{
    ConstraintKind, Function, Inliner, Op, Problem, Sort, Substitution, Term, Value, Var,
};

use crate::spec::{Loop, Spec};

/// A value for each of [`System::state`].
pub(crate) type State = Arc<[Value]>;

/// Find a formula over `state` that `init` implies, `trans` preserves and that implies `post`.
#[derive(Clone, Debug)]
pub(crate) struct System {
    pub(crate) target: Function,
    pub(crate) state: Vec<Var>,
    pub(crate) next: Vec<Var>,
    /// The formulas' other variables. They take fresh values in every formula and step.
    pub(crate) inputs: Vec<Var>,
    pub(crate) init: Term,
    pub(crate) trans: Term,
    pub(crate) post: Term,
    priming: Substitution,
}

impl System {
    /// The system of a problem that has one target and one `inv-constraint`, and nothing else.
    pub(crate) fn of(problem: &Problem, spec: &Spec) -> Option<System> {
        let ([target], [constraint]) = (&problem.targets[..], &problem.constraints[..]) else {
            return None;
        };
        let ConstraintKind::Invariant(invariant) = &constraint.kind else { return None };
        let Loop { state, next, pre, trans, post } = Loop::new(invariant, &mut Inliner::default());
        let given = &spec.assumption;
        let init = Term::and([given.clone(), pre]);
        let trans = Term::and([given.clone(), trans]);
        let post = Term::or([given.negated(), post]);
        let is_closed = ![&init, &trans, &post].iter().any(|formula| formula.has_call());
        (is_closed && invariant.invariant == target.function)
            .then(|| System::new(target.function.clone(), state, next, [init, trans, post]))
    }

    pub(crate) fn new(
        target: Function,
        state: Vec<Var>,
        next: Vec<Var>,
        formulas: [Term; 3],
    ) -> System {
        let own: FxHashSet<&Var> = state.iter().chain(&next).collect();
        let mut inputs = Term::app(Op::And, formulas.clone()).free_variables();
        inputs.retain(|variable| !own.contains(variable));
        let priming = state.iter().cloned().zip(next.iter().map(Var::term)).collect();
        let [init, trans, post] = formulas;
        System { target, state, next, inputs, init, trans, post, priming }
    }

    /// `formula` about the next state.
    pub(crate) fn primed(&self, formula: &Term) -> Term {
        formula.substitute(&self.priming)
    }

    /// Whether `formula` reads the current state alone.
    pub(crate) fn is_over_state(&self, formula: &Term) -> bool {
        formula.free_variables().iter().all(|variable| self.priming.contains_key(variable))
    }

    /// The comparisons and other Boolean leaves in the three formulas that read only the state.
    pub(crate) fn atoms(&self) -> Vec<Term> {
        let mut atoms = Term::subterms_of([&self.post, &self.trans, &self.init]);
        atoms.retain(|term| is_atom(term) && term.has_variable() && self.is_over_state(term));
        atoms
    }

    /// The variables worth writing lemmas about: a step determines them at least in part, and
    /// they are linked to the postcondition or to a guard.
    pub(crate) fn relevant_variables(&self) -> Vec<Var> {
        let places: FxHashMap<&Var, usize> =
            self.state.iter().zip(0..).chain(self.next.iter().zip(0..)).collect();
        let positions = |variables: &[Var]| -> Vec<usize> {
            variables.iter().filter_map(|variable| places.get(variable).copied()).collect()
        };
        let mut pending = positions(&self.post.free_variables());
        let mut groups: Vec<Vec<usize>> =
            leaves(&self.init).iter().map(|leaf| positions(&leaf.free_variables())).collect();
        for leaf in leaves(&self.trans) {
            let variables = leaf.free_variables();
            let group = positions(&variables);
            let assigns = variables.iter().any(|variable| !self.priming.contains_key(variable));
            if assigns && group.len() == variables.len() {
                groups.push(group);
            } else {
                pending.extend(group);
            }
        }
        let mut memberships = vec![Vec::new(); self.state.len()];
        for (number, group) in groups.iter().enumerate() {
            group.iter().for_each(|&position| memberships[position].push(number));
        }
        let mut linked = FxHashSet::default();
        while let Some(position) = pending.pop() {
            if linked.insert(position) {
                memberships[position].iter().for_each(|&group| pending.append(&mut groups[group]));
            }
        }
        let assigned: FxHashSet<Var> = self.trans.free_variables().into_iter().collect();
        let keep = |index: &usize| linked.contains(index) && assigned.contains(&self.next[*index]);
        (0..self.state.len()).filter(keep).map(|index| self.state[index].clone()).collect()
    }
}

/// Whether `term` is Boolean and does not just join other Boolean terms.
pub(crate) fn is_atom(term: &Term) -> bool {
    *term.sort() == Sort::Bool && term.children().iter().all(|child| *child.sort() != Sort::Bool)
}

/// What is left of `formula` below its `and`, `or`, `not` and `=>`.
pub(super) fn leaves(formula: &Term) -> Vec<Term> {
    let (mut seen, mut leaves, mut stack) = (FxHashSet::default(), Vec::new(), vec![formula]);
    while let Some(term) = stack.pop() {
        match term.as_app() {
            _ if !seen.insert(term) => {}
            Some((Op::And | Op::Or | Op::Not | Op::Implies, operands)) => stack.extend(operands),
            _ => leaves.push(term.clone()),
        }
    }
    leaves
}
