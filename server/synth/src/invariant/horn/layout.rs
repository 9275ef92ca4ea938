//! One state for all predicates: a counter that names one of them, and slots for its arguments.

use rustc_hash::FxHashSet;
use sygus_events::Binding;
use sygus_lang::{Function, Quoted, Scope, Sort, Term, Value, Var};

use super::clauses::Atom;
use super::fold::folded;

pub(super) struct Layout {
    pub(super) predicates: Vec<Function>,
    /// The slots, and then the counter if there are several predicates.
    pub(super) state: Vec<Var>,
    /// For each predicate, the slot of each parameter.
    slots: Vec<Vec<usize>>,
    /// For each predicate, the other positions of the state, with the values that they keep.
    fixed: Vec<Vec<(usize, Term)>>,
}

impl Layout {
    /// There is none if a slot that must stay idle has a sort without an obvious value.
    pub(super) fn new(predicates: &[Function]) -> Option<Layout> {
        let mut state = Vec::new();
        let slots: Vec<_> = predicates.iter().map(|p| seat(p.parameters(), &mut state)).collect();
        let counter = state.len();
        if predicates.len() > 1 {
            add(&mut state, "pc", &Sort::Int);
        }
        let fix = |(own, number): (&Vec<usize>, i64)| {
            let own: FxHashSet<_> = own.iter().collect();
            let value = |at: usize| match at == counter {
                true => Some((at, Term::int(number))),
                false => Some((at, Term::literal(Value::zero(&state[at].sort)?))),
            };
            (0..state.len()).filter(|at| !own.contains(at)).map(value).collect()
        };
        let fixed = slots.iter().zip(0..).map(fix).collect::<Option<_>>()?;
        Some(Layout { predicates: predicates.to_vec(), state, slots, fixed })
    }

    /// The state that stands for `atom`, as a term for each position.
    pub(super) fn state_of(&self, atom: &Atom) -> Vec<Term> {
        let own = self.slots[atom.predicate].iter().copied().zip(atom.arguments.iter().cloned());
        let mut all: Vec<_> = own.chain(self.fixed[atom.predicate].iter().cloned()).collect();
        all.sort_by_key(|(at, _)| *at);
        all.into_iter().map(|(_, term)| term).collect()
    }

    /// What a formula over the state says about each predicate, over its own parameters.
    pub(super) fn specialised(&self, formula: &Term) -> Vec<Term> {
        if self.predicates.len() == 1 {
            return vec![formula.clone()];
        }
        let body = |(predicate, function): (usize, &Function)| {
            let arguments = function.parameters().iter().map(Var::term).collect();
            folded(&formula.instantiate(&self.state, self.state_of(&Atom { predicate, arguments })))
        };
        self.predicates.iter().enumerate().map(body).collect()
    }

    /// A state as the arguments of its predicate. If there are several, the last binding names it.
    pub(super) fn shown(&self, state: &[Binding]) -> Option<Vec<Binding>> {
        if self.predicates.len() == 1 {
            return Some(state.to_vec());
        }
        let predicate: usize = state.last()?.value.parse().ok()?;
        let function = self.predicates.get(predicate)?;
        let own = function.parameters().iter().zip(&self.slots[predicate]).map(|(own, &slot)| {
            Binding { name: Quoted(&own.name).to_string(), value: state[slot].value.clone() }
        });
        let name = Binding { name: "predicate".into(), value: Quoted(function.name()).to_string() };
        Some(own.chain([name]).collect())
    }
}

/// A slot for each parameter. One of the same name comes first, as it likely means the same.
fn seat(parameters: &[Var], state: &mut Vec<Var>) -> Vec<usize> {
    if state.is_empty() {
        state.extend_from_slice(parameters);
        return (0..state.len()).collect();
    }
    let named: Vec<_> = parameters.iter().map(|p| state.iter().position(|s| s == p)).collect();
    let mut taken: FxHashSet<usize> = named.iter().flatten().copied().collect();
    let choose = |(parameter, named): (&Var, Option<usize>)| {
        let is_free = |at: &usize| state[*at].sort == parameter.sort && !taken.contains(at);
        let found = named.or_else(|| (0..state.len()).find(is_free));
        let slot = found.unwrap_or_else(|| add(state, &parameter.name, &parameter.sort));
        taken.insert(slot);
        slot
    };
    parameters.iter().zip(named).map(choose).collect()
}

/// Appends a variable with a name of its own, and returns its position.
fn add(state: &mut Vec<Var>, name: &str, sort: &Sort) -> usize {
    let mut name = name.to_owned();
    while state.iter().any(|variable| variable.name == name) {
        name.push('_');
    }
    state.push(Var::new(name, sort.clone(), Scope::Parameter));
    state.len() - 1
}
