//! `str.indexof` backwards: from where to search so that the wanted place is the next.

use std::rc::Rc;

use super::goal::{FAR, Goal, Want, derived};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use super::shelf::Entry;
use super::text::places;

/// A pattern that occurs in a source, with its places on each example.
pub(super) struct Landmark {
    source: Entry,
    pattern: Entry,
    places: Vec<Vec<i64>>,
}

impl Search<'_> {
    pub(super) fn locate(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        for Landmark { source, pattern, places } in self.landmarks(rule).iter() {
            self.spend(2);
            let is_possible = |(example, want): &(usize, Want)| {
                want.allows(-1) || places[*example].iter().any(|&place| want.allows(place))
            };
            if !goal.iter().all(is_possible) || self.is_spent() {
                continue;
            }
            if let Some(from) = derived(goal, |example, want| origins(&places[example], want)) {
                let from = Part::Wanted(from, depth - 1);
                self.complete(
                    rule,
                    vec![Part::Shelved(*source), Part::Shelved(*pattern), from],
                    best,
                );
            }
        }
    }

    fn landmarks(&mut self, rule: &Rule) -> Rc<[Landmark]> {
        let key = [rule.arguments[0], rule.arguments[1]];
        if let Some(known) = self.landmarks.get(&key) {
            return Rc::clone(known);
        }
        let [sources, patterns] = key.map(|from| self.shelf(from));
        let (reach, mut found) = (self.effort.reach, Vec::new());
        for source in sources.entries(reach, 1).filter(|&it| sources.term(it).has_variable()) {
            for pattern in patterns.entries(reach, 2) {
                let texts = (0..self.inputs.len()).map(|example| {
                    (sources.text(source, example), patterns.text(pattern, example))
                });
                if texts.clone().all(|(whole, part)| part.is_empty() || part == whole) {
                    continue;
                }
                let all = |(whole, part)| places(whole, part).map(|at| at as i64).collect();
                let places: Vec<Vec<i64>> = texts.map(all).collect();
                if places.iter().any(|places| !places.is_empty()) {
                    found.push(Landmark { source, pattern, places });
                }
            }
        }
        Rc::clone(self.landmarks.entry(key).or_insert(found.into()))
    }
}

/// The offsets from which the next of `places` is a wanted one, or -1 is and there is none.
fn origins(places: &[i64], want: &Want) -> Option<Want> {
    let (mut intervals, mut after) = (Vec::new(), 0);
    for &place in places {
        intervals.extend(want.allows(place).then_some((after, place)));
        after = place + 1;
    }
    if want.allows(-1) {
        intervals.extend([(-FAR, -1), (after, FAR)]);
    }
    (!intervals.is_empty()).then(|| Want::within(intervals))
}
