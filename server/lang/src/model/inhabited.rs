//! Whether datatypes have finite values, as SMT-LIB requires.

use rustc_hash::FxHashMap;

use super::{Family, SortPattern};

/// A datatype, and for each of its parameters whether it is known to have a value.
#[derive(Clone)]
struct Goal<'a> {
    family: &'a Family,
    member: usize,
    arguments: Vec<bool>,
}

/// A least fixed point, over the goals that come up on the way.
#[derive(Default)]
struct Search<'a> {
    goals: Vec<Goal<'a>>,
    positions: FxHashMap<(*const Family, usize, Vec<bool>), usize>,
    proved: Vec<bool>,
}

impl Family {
    /// The first member that has no finite value, even if all its parameters have.
    pub(crate) fn first_without_values(&self) -> Option<usize> {
        let mut search = Search::default();
        for (member, datatype) in self.members.iter().enumerate() {
            search.ask(self, member, vec![true; datatype.parameters.len()]);
        }
        while search.advance() {}
        search.proved[..self.members.len()].iter().position(|proved| !proved)
    }
}

impl<'a> Search<'a> {
    /// Tries every open goal, and tells whether there is more to try.
    fn advance(&mut self) -> bool {
        let (count, mut changed) = (self.goals.len(), false);
        for position in (0..count).rev() {
            if self.proved[position] {
                continue;
            }
            let goal = self.goals[position].clone();
            let mut constructors = goal.family.members[goal.member].constructors.iter();
            if constructors.any(|c| c.fields.iter().all(|f| self.has_value(&f.sort, &goal))) {
                (self.proved[position], changed) = (true, true);
            }
        }
        changed || self.goals.len() > count
    }

    fn has_value(&mut self, sort: &'a SortPattern, within: &Goal<'a>) -> bool {
        match sort {
            SortPattern::Fixed(_) | SortPattern::Declared(..) => true,
            SortPattern::Parameter(position) => within.arguments[*position],
            SortPattern::Array(parts) => self.has_value(&parts.1, within),
            SortPattern::Data { family, member, arguments } => {
                let arguments = arguments.iter().map(|sort| self.has_value(sort, within)).collect();
                self.ask(family.as_deref().unwrap_or(within.family), *member, arguments)
            }
        }
    }

    fn ask(&mut self, family: &'a Family, member: usize, arguments: Vec<bool>) -> bool {
        let key = (std::ptr::from_ref(family), member, arguments.clone());
        let position = *self.positions.entry(key).or_insert_with(|| {
            self.goals.push(Goal { family, member, arguments });
            self.proved.push(false);
            self.goals.len() - 1
        });
        self.proved[position]
    }
}
