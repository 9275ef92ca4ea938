//! Cuts a system down to the variables on which its postcondition depends.
//!
//! A variable goes only if the transition no longer reads it once its next copy is projected
//! away. Whatever it holds, the rest of the state can then take the same steps.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Term, Var};

use super::definitions::readings;
use super::junctions::conjuncts;
use super::project::project;
use super::quantifiers::opened;
use super::simplify::Simplifier;
use super::witness::Witness;
use super::{Variables, restricted};
use crate::invariant::system::{System, leaves};
use crate::invariant::trace::{Step, Trace};

/// How often the cone may turn out too small before the whole state is kept.
const ATTEMPTS: usize = 12;

pub(super) struct Slice {
    init: Witness,
    trans: Witness,
    violation: Witness,
}

impl Slice {
    /// There is none if nothing changes.
    pub(super) fn of(system: &System, kept: &Variables) -> Option<(Slice, System)> {
        let ([init, trans, post], inputs) = opened(system);
        let (post, violation) = projected_post(&post, &inputs);
        let mut cone = Cone::new(system, &trans);
        cone.extend(kept.iter().cloned().chain(post.free_variables()));
        let locals = |cone: &Cone, copies: &[Var]| -> Variables {
            let dead = system.state.iter().zip(copies).filter(|(v, _)| !cone.live.contains(v));
            dead.map(|(_, copy)| copy).chain(&inputs).cloned().collect()
        };
        let mut attempts = 0;
        let (trans, step) = loop {
            let (projected, witness) = project(&trans, &locals(&cone, &system.next));
            if !cone.extend(projected.free_variables()) {
                break (projected, witness);
            }
            attempts += 1;
            if attempts == ATTEMPTS {
                cone.extend(system.state.iter().cloned());
            }
        };
        let (init, start) = project(&init, &locals(&cone, &system.state));
        let is_unchanged = cone.live.len() == system.state.len()
            && [&init, &trans, &post] == [&system.init, &system.trans, &system.post];
        (!is_unchanged).then(|| {
            let after = restricted(system, |v| cone.live.contains(v), [init, trans, post]);
            (Slice { init: start, trans: step, violation }, after)
        })
    }

    /// The run of `before` behind a run of `after`, if evaluation is enough to find it.
    pub(super) fn lift(&self, before: &System, after: &System, trace: &Trace) -> Option<Trace> {
        let System { state, next, inputs, .. } = before;
        let mut start = self.init.compile(&[&after.inputs, &after.state], &[state, inputs]);
        let mut advance = self.trans.compile(&[&after.inputs, &after.next, state], &[next, inputs]);
        let mut fail = self.violation.compile(&[&after.inputs, state], &[inputs]);
        let mut steps: Vec<Step> = Vec::with_capacity(trace.steps.len());
        for step in &trace.steps {
            let values = match steps.last() {
                None => start.run(&[&step.inputs, &step.state]),
                Some(previous) => advance.run(&[&step.inputs, &step.state, &previous.state]),
            };
            steps.push(Step::new(before, values?));
        }
        let last_inputs = fail.run(&[&trace.last_inputs, &steps.last()?.state])?;
        Some(Trace { steps, last_inputs })
    }
}

/// The postcondition keeps its shape unless an input can be eliminated from it.
fn projected_post(post: &Term, inputs: &Variables) -> (Term, Witness) {
    let (violated, witness) = project(&post.negated(), inputs);
    let post = match witness.is_empty() {
        true => Simplifier::default().simplify(post),
        false => Term::or(conjuncts(&violated).iter().map(Term::negated)),
    };
    (post, witness)
}

/// The state variables known to matter, closed under the transition's equations. That closure is
/// only a guess, which saves projecting once for each link of a chain.
struct Cone<'a> {
    next_of: FxHashMap<&'a Var, &'a Var>,
    equations: FxHashMap<Term, Vec<Term>>,
    seen: FxHashSet<Term>,
    live: Variables,
}

impl<'a> Cone<'a> {
    fn new(system: &'a System, trans: &Term) -> Cone<'a> {
        let mut equations: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for (variable, value) in leaves(trans).iter().flat_map(readings) {
            if variable.as_var().is_some() {
                equations.entry(variable).or_default().push(value);
            }
        }
        let next_of = system.state.iter().zip(&system.next).collect();
        Cone { next_of, equations, seen: FxHashSet::default(), live: Variables::default() }
    }

    /// Adds those of `variables` that are state, and tells whether any was new.
    fn extend(&mut self, variables: impl IntoIterator<Item = Var>) -> bool {
        let known = self.live.len();
        let state = variables.into_iter().filter(|variable| self.next_of.contains_key(variable));
        let mut stack: Vec<Term> = state.map(|variable| variable.term()).collect();
        while let Some(term) = stack.pop() {
            if !self.seen.insert(term.clone()) {
                continue;
            }
            match term.as_var().and_then(|variable| self.next_of.get_key_value(variable)) {
                Some((&variable, next)) => {
                    self.live.insert(variable.clone());
                    stack.push(next.term());
                }
                None => {
                    stack.extend(self.equations.remove(&term).unwrap_or_default());
                    stack.extend_from_slice(term.children());
                }
            }
        }
        self.live.len() > known
    }
}
