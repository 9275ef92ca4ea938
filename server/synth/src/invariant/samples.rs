//! A set of states, kept in the order in which they were found.

use rustc_hash::FxHashSet;

use super::system::State;

#[derive(Clone, Default)]
pub(crate) struct Samples {
    list: Vec<State>,
    set: FxHashSet<State>,
}

impl Samples {
    pub(crate) fn all(&self) -> &[State] {
        &self.list
    }

    pub(crate) fn extend(&mut self, states: impl IntoIterator<Item = State>) {
        self.list.extend(states.into_iter().filter(|state| self.set.insert(state.clone())));
    }
}
